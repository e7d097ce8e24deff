import os
import signal
from contextlib import ExitStack

import pytest
from driving import settle
from harness import BROWSERS, SHELL, chromium
from playwright.sync_api import expect
from processes import address, free_port, launched
from tabs import Tab

expect.set_options(timeout=60_000)


class Server:
    """It comes back at the same address and with the same rooms, so a test may kill it."""

    def __init__(self, stack, lessons, rooms):
        options = {"--port": free_port(), "--workers": 1, "--lessons": lessons, "--rooms": rooms}
        self.stack, self.options = stack, [f"{name}={value}" for name, value in options.items()]
        self.start()

    def start(self):
        self.process = self.stack.enter_context(launched("-m", "geowv", "serve", *self.options))
        self.url = address(self.process)

    def stop(self, how=signal.SIGTERM):
        os.killpg(self.process.pid, how)
        self.process.communicate()


@pytest.fixture(scope="session")
def _lessons(tmp_path_factory):
    return tmp_path_factory.mktemp("lessons")


@pytest.fixture(scope="session")
def server(_lessons, tmp_path_factory):
    with ExitStack() as stack:
        yield Server(stack, _lessons, tmp_path_factory.mktemp("rooms"))


@pytest.fixture
def own_lessons(_lessons):
    """Saves a lecturer's file where the shared server finds it."""
    yield lambda name, text, encoding="utf-8": (_lessons / name).write_text(text, encoding=encoding)
    for file in _lessons.iterdir():
        file.unlink()


@pytest.fixture(scope="session")
def browser():
    # The shell saves a quarter of the time. Leaving out the slowest of V8's compilers saves another tenth.
    with chromium([SHELL, *BROWSERS], "--js-flags=--max-opt=2") as running:
        yield running


@pytest.fixture(scope="session")
def _tabs():
    return []


@pytest.fixture
def borrow(browser, server, _tabs, request):
    """Gives a tab that this test does not have yet. One that it `spoils` is loaded anew for the next test."""
    lent, failed_before = {}, request.session.testsfailed

    def free_tab(phone=False, spoils=False):
        free = [tab for tab in _tabs if tab.phone == phone and tab not in lent]
        if not free:
            _tabs.append(Tab(browser, server.url, phone))
        lent[tab := free[0] if free else _tabs[-1]] = spoils
        return tab

    yield free_tab
    if server.process.poll() is not None:
        server.start()
    for tab, spoils in lent.items():
        tab.tidy(keep_loaded=not spoils and request.session.testsfailed == failed_before)


@pytest.fixture
def visit(borrow, server):
    """Opens a page, each time as another visitor. The test fails if the console complains of what is not `expected`,
    or if anything goes to another host.

    It loads the page only if it must, or if asked for a `real_load`. A `script` runs before the page's own, and
    `media` are Playwright's, such as `color_scheme`.
    """
    faults = []

    def open_page(
        address="",
        root=server.url,
        expected=(),
        phone=False,
        real_load=False,
        spoils=False,
        script="",
        **media,
    ):
        tab = borrow(phone, spoils or bool(script))

        def heard(message):
            if message.type in ("error", "warning") and not any(
                text in message.text for text in expected
            ):
                faults.append(message.text)

        listeners = {
            "console": heard,
            "pageerror": lambda error: faults.append(str(error)),
            "request": lambda request: (
                request.url.startswith((root, "data:", "blob:")) or faults.append(request.url)
            ),
        }
        for event, listener in listeners.items():
            tab.page.on(event, listener)
            cleanup.callback(tab.page.remove_listener, event, listener)
        if script:
            cleanup.enter_context(tab.page.add_init_script(script))
        if media:
            tab.page.emulate_media(**media)
        tab.open(root + address, real_load or bool(script))
        return settle(tab.page)

    with ExitStack() as cleanup:
        yield open_page
    assert faults == []
