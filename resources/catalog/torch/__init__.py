"""Counterparts of TensorFlow APIs, built from PyTorch."""
