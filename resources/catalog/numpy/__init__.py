"""Counterparts built from NumPy and SciPy. They compute in high precision, so they also referee."""
