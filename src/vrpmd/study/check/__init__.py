"""A run against data/expected."""
