"""The explorer: sliders, diagrams and the working, all live."""
