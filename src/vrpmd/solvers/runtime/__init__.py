"""How kernels are compiled and HiGHS is run."""
