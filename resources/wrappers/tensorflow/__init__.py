"""The wrappers that TensorFlow has."""
