"""The shared calculation module: pure functions on SI floats, usable as a library.

Speeds are in rad/s, angles in radians and lives in seconds. Torques and speeds are at the gear's output
unless their name says otherwise. A life with no bound is None.
"""
