"""All that a proof relies on. Nothing here reads a clock or solves a linear programme."""
