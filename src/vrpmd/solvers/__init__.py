"""The routing algorithms, a folder each. `dispatch.solve` calls any of them the same way."""
