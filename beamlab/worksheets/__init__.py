"""Handouts, worksheets and class lists."""
