"""The parts that every explorer of a structure shares."""
