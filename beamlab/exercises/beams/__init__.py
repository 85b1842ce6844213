"""Problems on a loaded beam: their questions, words and mistakes."""
