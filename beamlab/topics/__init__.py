"""Each topic keeps its solver, working, drawing and widget in one folder."""
