"""The task of drawing a free-body diagram."""
