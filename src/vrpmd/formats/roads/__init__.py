"""Distances, travel times and lines along real roads, from the user's own routing server."""
