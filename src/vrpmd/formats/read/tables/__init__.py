"""The one reader of tables, through which stops and vehicles go."""
