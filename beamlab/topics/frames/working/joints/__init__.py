"""Slope-deflection and moment distribution: the methods that turn the joints of a frame."""
