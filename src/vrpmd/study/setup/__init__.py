"""The configuration, the instances that it defines, and the files that they come from."""
