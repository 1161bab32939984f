"""The quickest way to serve a small cluster on foot, found exactly."""
