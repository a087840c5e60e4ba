"""Variants of counterparts that are built from NumPy."""
