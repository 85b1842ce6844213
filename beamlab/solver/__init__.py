"""From a beam to its reactions and diagrams, exactly."""
