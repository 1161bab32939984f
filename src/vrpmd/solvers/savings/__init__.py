"""Clarke and Wright savings (SAV) and its extension to crews (SAVmd)."""
