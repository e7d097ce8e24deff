"""Where earlier docs told people to import from."""

from callbacks.parts.redraw import figures, on_redraw  # noqa: F401
