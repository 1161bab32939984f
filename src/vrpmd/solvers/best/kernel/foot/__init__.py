"""Walking. To the rest of the kernel a halt is one visit; these files look inside it."""
