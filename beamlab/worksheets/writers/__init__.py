"""One writer for each format of paper or quiz."""
