"""Proofs of how good a solution can be."""
