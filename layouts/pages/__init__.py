"""The components of each page, under the same names as their callbacks."""
