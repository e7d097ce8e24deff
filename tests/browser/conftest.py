"""The fixtures of the browser tests, which share one server, one browser and a few tabs."""

import os
import signal
from contextlib import ExitStack, contextmanager

import pytest
from driving import settle
from harness import BROWSERS, SHELL, chromium
from playwright.sync_api import expect
from processes import address, free_port, launched
from tabs import Tab

expect.set_options(timeout=60_000)


class Server:
    """A running dashboard. A test may kill it: it restarts with the same address and rooms."""

    def __init__(self, stack, lessons, rooms):
        self.stack = stack
        self.options = [
            f"--port={free_port()}",
            "--workers=1",
            f"--lessons={lessons}",
            f"--rooms={rooms}",
        ]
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
    """Gives a function that saves a lecturer's file where the shared server finds it."""

    def save(name, text, encoding="utf-8"):
        (_lessons / name).write_text(text, encoding=encoding)

    yield save
    for file in _lessons.iterdir():
        file.unlink()


@pytest.fixture(scope="session")
def browser():
    # The headless shell saves a quarter of the time. Leaving out the slowest of V8's compilers
    # saves another tenth.
    with chromium([SHELL, *BROWSERS], "--js-flags=--max-opt=2") as running:
        yield running


@pytest.fixture(scope="session")
def _tabs():
    return []


@pytest.fixture
def borrow(browser, server, _tabs, request):
    """Gives a function that lends a tab which this test does not have yet.

    A tab that the test `spoils` is loaded anew for the next test, and so are all after a failure.
    """
    spoils_by_tab = {}
    failures_before = request.session.testsfailed

    def lend(phone=False, spoils=False):
        free = [tab for tab in _tabs if tab.phone == phone and tab not in spoils_by_tab]
        if free:
            tab = free[0]
        else:
            tab = Tab(browser, server.url, phone)
            _tabs.append(tab)
        spoils_by_tab[tab] = spoils
        return tab

    yield lend
    if server.process.poll() is not None:
        server.start()
    has_failed = request.session.testsfailed > failures_before
    for tab, spoils in spoils_by_tab.items():
        tab.tidy(keep_loaded=not (spoils or has_failed))


@contextmanager
def _noting_faults(page, faults, root, expected):
    """Adds to `faults` each error, unexpected complaint, and request that leaves `root`."""

    def note_complaint(message):
        is_expected = any(text in message.text for text in expected)
        if message.type in ("error", "warning") and not is_expected:
            faults.append(message.text)

    def note_error(error):
        faults.append(str(error))

    def note_foreign_request(request):
        if not request.url.startswith((root, "data:", "blob:")):
            faults.append(request.url)

    listeners = {
        "console": note_complaint,
        "pageerror": note_error,
        "request": note_foreign_request,
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    try:
        yield
    finally:
        for event, listener in listeners.items():
            page.remove_listener(event, listener)


@pytest.fixture
def visit(borrow, server):
    """Gives a function that opens a page, each time as another visitor.

    The test fails if the console complains of what is not `expected`, or if a request goes to
    another host. The page is loaded only if it must be, or if the test asks for a `real_load`.
    A `script` runs before the page's own, and `media` are Playwright's, such as `color_scheme`.
    """
    faults = []
    cleanup = ExitStack()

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
        tab = borrow(phone, spoils=spoils or bool(script))
        cleanup.enter_context(_noting_faults(tab.page, faults, root, expected))
        if script:
            cleanup.enter_context(tab.page.add_init_script(script))
        if media:
            tab.page.emulate_media(**media)
        tab.open(root + address, real_load=real_load or bool(script))
        return settle(tab.page)

    with cleanup:
        yield open_page
    assert faults == []
