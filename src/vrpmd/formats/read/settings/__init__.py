"""Options that are stored: in a YAML file, or on a sheet of the workbook of stops."""
