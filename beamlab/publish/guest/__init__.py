"""What runs inside the Python of a published page."""
