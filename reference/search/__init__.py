"""The exact solver on NumPy, reached through `solve`. It has no public names."""
