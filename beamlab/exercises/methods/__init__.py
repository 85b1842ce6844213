"""Problems that ask for the steps of one hand method."""
