"""Keeps programs working that import these names from here, and not from callbacks.parts."""

from callbacks.parts.scenario import on_click, read  # noqa: F401
