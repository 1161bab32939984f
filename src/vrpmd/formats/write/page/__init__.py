"""The plan as one web page that loads nothing."""
