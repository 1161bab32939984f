"""The instances and the files that they come from. Every stage uses this, and it uses none."""
