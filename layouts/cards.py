"""Where earlier docs told people to import from."""

from layouts.parts.cards import cards

__all__ = ["cards"]
