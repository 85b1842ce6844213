"""Pictures of a frame, of its parts and of its diagrams."""
