"""How people write a number, an amount, a time of day and a name."""
