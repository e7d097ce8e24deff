"""Puts together, in the right order, the steps that every request and reply passes."""

from flask import Flask

from callbacks.http import compression, headers
from callbacks.http.base_path import without_base_path
from callbacks.http.json_provider import FastJson
from callbacks.http.script_queue import one_script_at_a_time


def register(server: Flask, base_path: str) -> None:
    server.json = FastJson(server)
    compression.register(server)
    headers.register(server)  # Flask runs the last first, so a reply's time leaves out compression
    wsgi_app = without_base_path(base_path, server.wsgi_app)
    server.wsgi_app = one_script_at_a_time(wsgi_app)  # type: ignore[method-assign, assignment]
