"""How far the tables move with what the paper leaves open."""
