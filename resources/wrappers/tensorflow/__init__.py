"""The variants that TensorFlow has."""
