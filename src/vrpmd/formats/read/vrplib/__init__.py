"""Instances in the format of VRPLIB, which extends that of TSPLIB."""
