"""Problems on influence lines and moving loads."""
