"""The Dockerfile's health check, which fails unless the server answers at /healthz.

It is run as a file and imports nothing of geowv, because that would take a second or two.
"""

import os
from pathlib import Path
from urllib.request import ProxyHandler, build_opener


def _server_url() -> str:
    """Where the server listens.

    `geowv serve` writes that into a file. Another WSGI server does not, and is looked for on PORT.
    """
    address_file = Path(os.environ["GEOWV_ADDRESS_FILE"])
    if address_file.exists():
        return address_file.read_text(encoding="utf-8")
    return f"http://127.0.0.1:{os.environ['PORT']}/"


if __name__ == "__main__":
    without_proxy = build_opener(ProxyHandler({}))
    without_proxy.open(f"{_server_url()}healthz", timeout=4)
