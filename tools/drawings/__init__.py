"""The source of the lectures' drawings, and the means to put them in the notebooks."""
