"""Readers and writers, one format per module."""
