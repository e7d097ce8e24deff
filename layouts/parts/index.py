"""The HTML document that Dash fills."""

from pathlib import Path

_HTML, _BOOT = (
    Path(__file__).with_name(name).read_text(encoding="utf-8") for name in ("index.html", "boot.js")
)
INDEX = _HTML.replace("{%boot%}", _BOOT)
