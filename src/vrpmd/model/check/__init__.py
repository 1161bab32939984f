"""The check that every solution passes. It shares no code with the algorithms."""
