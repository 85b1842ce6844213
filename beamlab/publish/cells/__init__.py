"""Runs the cells of a lesson within the limits of a browser, to learn what its page needs."""
