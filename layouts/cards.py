"""Keeps `layouts.cards.cards` importable, because earlier docs gave that path."""

from layouts.parts.cards import cards  # noqa: F401
