"""The compiled part of the search: its data, its constraints and its steps."""
