"""A table with a row per vehicle, or per vehicle type."""
