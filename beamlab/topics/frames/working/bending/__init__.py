"""The methods that need the stiffness: redundants, end moments and movements."""
