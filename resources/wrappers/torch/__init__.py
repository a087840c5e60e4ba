"""The wrappers that PyTorch has."""
