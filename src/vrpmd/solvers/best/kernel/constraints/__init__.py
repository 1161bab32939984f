"""A piece per constraint. `pricing` and `insertion` put them together for the moves."""
