"""Keeps programs working that import these names from here, and not from callbacks.parts."""

from callbacks.parts.address import add_page  # noqa: F401
