"""Where earlier docs told people to import from."""

from layouts.parts.page import page  # noqa: F401
