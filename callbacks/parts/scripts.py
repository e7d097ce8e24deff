"""Registers functions of assets/scripts/ as clientside callbacks."""

from typing import Any

from dash import ClientsideFunction, Dash


def script(app: Dash, function: str, *dependencies: Any, **options: Any) -> None:
    """Makes a script's function, named as "Namespace.function", a clientside callback.

    The other arguments are those of `app.clientside_callback`.
    """
    namespace, name = function.split(".")
    app.clientside_callback(ClientsideFunction(namespace, name), *dependencies, **options)
