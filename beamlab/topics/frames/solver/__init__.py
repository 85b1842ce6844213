"""The forces and movements of a frame."""
