"""Where earlier docs told people to import from."""

from callbacks.parts.address import add_page  # noqa: F401
