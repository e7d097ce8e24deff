"""Gets the programs that the tests drive: `python -m tests.prepare browser`, or `others` for the optional ones."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.harness import BROWSERS, SHELL


def find_nginx():
    return shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")


def installed_by_apt(*packages):
    if not (shutil.which("apt-get") and os.geteuid() == 0):
        return False
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], env=environment)
    install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
    return subprocess.run(install, env=environment, stdout=subprocess.DEVNULL).returncode == 0


if __name__ == "__main__":
    if sys.argv[1] == "others":
        found = {
            SHELL: shutil.which(SHELL),
            "fonts-liberation": Path("/usr/share/fonts/truetype/liberation").exists(),
            "nginx": find_nginx(),
            "firefox-esr": shutil.which("firefox-esr") or shutil.which("firefox"),
            "webkit2gtk-driver": shutil.which("WebKitWebDriver"),
            "redis-server": shutil.which("redis-server"),
            "xvfb": shutil.which("xvfb-run"),
            "xauth": shutil.which("xauth"),
        }
        missing = [package for package, path in found.items() if not path]
        if missing and not installed_by_apt(*missing):
            sys.exit(
                f"Install {', '.join(missing)}, or run this as root on Debian. `make test` does without them."
            )
    elif not (any(map(shutil.which, BROWSERS)) or installed_by_apt(SHELL, "fonts-liberation")):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
