"""Plans for a known problem."""
