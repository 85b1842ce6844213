"""Lessons as web pages that run the same Python in the browser."""
