"""The experiment, with a folder per stage."""
