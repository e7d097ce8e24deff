"""Keeps programs working that import these names from here, and not from callbacks.parts."""

from callbacks.parts.redraw import figures, on_redraw  # noqa: F401
