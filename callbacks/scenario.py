"""Where earlier docs told people to import from."""

from callbacks.parts.scenario import on_click, read  # noqa: F401
