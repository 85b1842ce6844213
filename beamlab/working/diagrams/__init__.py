"""The working for the shear force and the bending moment."""
