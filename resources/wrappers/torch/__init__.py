"""The variants that PyTorch has."""
