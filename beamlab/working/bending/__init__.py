"""What the methods for deflection and for indeterminate reactions have in common."""
