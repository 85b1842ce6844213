"""Members that are rigidly joined, as moment distribution and slope-deflection see them.

Nothing here knows whether they make a beam or a frame. A moment on a member's end, a couple on a
joint and a rotation are all positive clockwise.
"""
