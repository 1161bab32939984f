"""Vehicle routing with multiple deliverymen."""

__version__ = "0.1.0"
