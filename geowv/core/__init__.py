"""The mathematics. Pure functions over NumPy arrays, so that a sweep is one call."""
