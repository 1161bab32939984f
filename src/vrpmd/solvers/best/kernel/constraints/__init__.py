"""A piece per constraint: `measure` sums a route up, and `with_stop` prices one more stop in O(1).

`kernel.pricing` puts the pieces together. No move knows of them.
"""
