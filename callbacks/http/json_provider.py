"""Flask's JSON, written by msgspec."""

from typing import Any

import msgspec
from dash.development.base_component import Component
from flask.json.provider import JSONProvider


def _as_builtins(value: Any) -> Any:
    """Turns a Dash component, or else a NumPy array or number, into what JSON can hold."""
    if isinstance(value, Component):
        return value.to_plotly_json()
    return value.tolist()


class FastJson(JSONProvider):
    """Reads and writes JSON faster than Flask does, and writes NaN as null, as Plotly expects."""

    def dumps(self, obj: Any, **kwargs: Any) -> str:
        return msgspec.json.encode(obj, enc_hook=_as_builtins).decode()

    def loads(self, s: str | bytes, **kwargs: Any) -> Any:
        try:
            return msgspec.json.decode(s)
        except (msgspec.DecodeError, RecursionError) as error:
            raise ValueError(error) from None  # which Flask answers with 400
