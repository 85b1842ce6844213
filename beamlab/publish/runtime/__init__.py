"""Python for the browser: fetched, checked, compiled and cached."""
