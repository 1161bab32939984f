"""What all algorithms share: their interface, and the way from tours to a checked plan."""
