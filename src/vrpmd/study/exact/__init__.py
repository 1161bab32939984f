"""How far from optimal the heuristics are."""
