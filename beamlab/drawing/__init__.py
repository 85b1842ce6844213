"""From a solved beam to a scene of plain shapes, and from a scene to SVG or matplotlib."""
