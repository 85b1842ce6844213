"""How loads become the forces that the working uses."""
