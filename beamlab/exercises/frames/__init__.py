"""Questions about a frame or a truss."""
