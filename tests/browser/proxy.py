"""Runs nginx as the hosting guide sets it up."""

import re
import subprocess
import time
from contextlib import contextmanager

from harness import ROOT
from prepare import find_nginx
from processes import free_port


@contextmanager
def nginx(folder, ports, directive=""):
    """Runs the configuration of docs/hosting.md, on other ports, with one more directive."""
    port = free_port()
    (documented,) = re.findall(
        r"```nginx\n(.*?)```", (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8"), re.S
    )
    ours = {
        "listen 80": f"listen 127.0.0.1:{port}",
        "location /queues/ {": f"location /queues/ {{ {directive}",
        ":8051": f":{ports[0]}",
        ":8052": f":{ports[1]}",
    }
    for old, new in (ours | {"/var/cache/geowv": str(folder / "frames")}).items():
        documented = documented.replace(old, new)
    temporary = "".join(
        f"{kind}_temp_path {folder};"
        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid nginx.pid; events {{}} "
        f"http {{ access_log off; {temporary} {documented} }}"
    )
    with subprocess.Popen(
        [find_nginx(), "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
    ) as process:
        try:
            while process.poll() is None and not (folder / "nginx.pid").exists():
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/queues/"
        finally:
            process.terminate()
