"""Problems, marking and known mistakes."""
