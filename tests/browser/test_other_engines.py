"""Firefox and WebKit, as Debian ships them. Playwright can drive only its own builds."""

import os
import shutil
import signal
import socket
import subprocess
from contextlib import contextmanager

import pytest
from driving import EXPOSE_SCRIPTS, SETTLED
from marionette_driver.marionette import Marionette
from processes import free_port, until
from selenium import webdriver

from geowv import solve
from geowv.explain.loss import headline
from geowv.scenario.state import DEFAULT

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
END_KEY = "\ue010"


@contextmanager
def listening(command_for):
    """Runs a command until the block ends, and gives the port on which it listens."""
    port = free_port()

    def answers():
        assert process.poll() is None
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with subprocess.Popen(command_for(port), start_new_session=True) as process:
        try:
            until(answers)
            yield port
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def assert_follows_a_slider(browser, run):
    run(EXPOSE_SCRIPTS)
    for p, keys in (0.75, ""), (0.99, END_KEY):
        if keys:
            browser.find_element("css selector", "#slider-p input").send_keys(keys)
        until(
            lambda p=p: run(f"return location.search.includes('p={p}') && Boolean(({SETTLED})())")
        )
        lost = solve(DEFAULT.changed(p=p).model, "observable").share_lost
        assert run("return document.getElementById('loss').textContent") == headline(lost)
    assert (
        run("return document.querySelector('#figure-3 .js-line').getBoundingClientRect().width")
        > 200
    )
    assert run("return document.querySelector('.people').getBoundingClientRect().width") > 100


@pytest.mark.skipif(not FIREFOX, reason="Firefox is not installed")
@pytest.mark.exhaustive
def test_firefox(server, tmp_path):
    def command(port):
        (tmp_path / "user.js").write_text(f'user_pref("marionette.port", {port});')
        return [FIREFOX, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]

    with listening(command) as port:
        browser = Marionette("127.0.0.1", port=port)
        browser.start_session()
        browser.navigate(server.url)
        in_page = "return window.Function(arguments[0])()"
        assert_follows_a_slider(
            browser, lambda code: browser.execute_script(in_page, [code], sandbox=None)
        )
        browser.delete_session()


@pytest.mark.skipif(
    not all(map(shutil.which, ["WebKitWebDriver", "xvfb-run"])), reason="WebKit is not installed"
)
@pytest.mark.exhaustive
def test_webkit(server):
    with listening(
        lambda port: ["xvfb-run", "--auto-servernum", "WebKitWebDriver", f"--port={port}"]
    ) as port:
        options = webdriver.WebKitGTKOptions()
        with webdriver.Remote(f"http://127.0.0.1:{port}", options=options) as browser:
            browser.get(server.url)
            assert_follows_a_slider(browser, browser.execute_script)
