"""Installs the programs that the tests drive, where they are missing.

`python -m tests.prepare browser` gets Chromium, and `python -m tests.prepare others` gets the
programs without which a few tests are skipped.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tests.harness import BROWSERS, SHELL


def find_nginx():
    return shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")


def installed_by_apt(*packages):
    """Installs Debian's packages, and says whether that worked."""
    if not (shutil.which("apt-get") and os.geteuid() == 0):
        return False
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], env=environment)
    install = ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages]
    return subprocess.run(install, env=environment, stdout=subprocess.DEVNULL).returncode == 0


def install_browser():
    """Gets Debian's Chromium, or else Playwright's, unless there is one already."""
    if any(shutil.which(name) for name in BROWSERS):
        return
    if not installed_by_apt(SHELL, "fonts-liberation"):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


def install_others():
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
            f"Install {', '.join(missing)}, or run this as root on Debian. "
            "`make test` does without them."
        )


if __name__ == "__main__":
    if sys.argv[1] == "others":
        install_others()
    else:
        install_browser()
