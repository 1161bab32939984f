"""A simulation of what a crew saves at a stop, and the paper's grid under what it finds."""
