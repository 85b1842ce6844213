"""Lessons written out as HTML: one file, a site or a SCORM package."""
