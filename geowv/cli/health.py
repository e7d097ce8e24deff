"""The Dockerfile's health check. It is run as a file, because importing geowv would take a second or two.

`geowv serve` writes where it listens into a file. Another WSGI server does not, and is looked for on PORT.
"""

import os
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

if __name__ == "__main__":
    file = Path(os.environ["GEOWV_ADDRESS_FILE"])
    url = (
        file.read_text(encoding="utf-8")
        if file.exists()
        else f"http://127.0.0.1:{os.environ['PORT']}/"
    )
    build_opener(ProxyHandler({})).open(f"{url}healthz", timeout=4)
