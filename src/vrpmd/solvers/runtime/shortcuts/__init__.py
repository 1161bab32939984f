"""What `public` does, in a fraction of the time, by private parts of Numba."""
