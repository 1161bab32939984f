"""The routing algorithms. `registry.solve` calls any of them the same way."""
