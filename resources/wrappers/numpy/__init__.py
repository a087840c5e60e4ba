"""Wrappers for counterparts that are built from NumPy."""
