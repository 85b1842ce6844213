"""The practice widget and the progress that it keeps."""
