"""Where earlier docs told people to import from."""

from layouts.parts.cards import cards  # noqa: F401
