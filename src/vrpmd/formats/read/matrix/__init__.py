"""Distances or travel times, from one node to another."""
