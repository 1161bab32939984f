"""The sizes that a problem may have. Importing this loads nothing else."""

DEFAULT_CREW = 3
LARGEST_CREW = 20

# A matrix for this many stops takes 800 MB.
MAX_STOPS = 10_000
