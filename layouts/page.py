"""Keeps `layouts.page.page` importable, because earlier docs gave that path."""

from layouts.parts.page import page  # noqa: F401
