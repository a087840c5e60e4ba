"""Counterparts of PyTorch APIs, built from TensorFlow."""
