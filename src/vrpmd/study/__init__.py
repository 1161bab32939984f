"""The experiment: its configuration, instances, measures, tables and plots."""
