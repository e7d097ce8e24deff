from contextlib import ExitStack

import pytest
from driving import DESKTOP, settle
from playwright.sync_api import expect

from benchmarks.harness import chromium, served

expect.set_options(timeout=60_000)
# As Back would: Dash builds the page anew, while its scripts stay loaded.
_GO = """(address) => {
    history.pushState(null, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
    scrollTo({ top: 0, behavior: "instant" });
    return Look.current().serial;
}"""


@pytest.fixture(scope="session")
def _lessons(tmp_path_factory):
    return tmp_path_factory.mktemp("lessons")


@pytest.fixture(scope="session")
def server(_lessons):
    with served("--workers", "1", "--lessons", str(_lessons)) as running:
        yield running


@pytest.fixture
def own_lessons(_lessons):
    """Saves a lecturer's file where the shared server finds it."""
    yield lambda name, text, encoding="utf-8": (_lessons / name).write_text(text, encoding=encoding)
    for file in _lessons.iterdir():
        file.unlink()


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def usual_tab(browser):
    """Shared, and kept on our page, because loading that takes seconds."""
    return browser.new_page(viewport=DESKTOP)


def _go(page, address):
    page.wait_for_function(f"Look.current().serial > {page.evaluate(_GO, address)}")


@pytest.fixture
def visit(browser, usual_tab, server, request):
    """Opens a page. The test fails if the console complains, or if anything goes to another host.

    With `options` for Playwright, or a second time, it opens a browser profile of its own. In the shared tab, it loads
    the page only if it must. A test that needs a `real_load`, or spoils the page, says so.
    """
    pages, faults, failed_before = [], [], request.session.testsfailed
    is_warm = usual_tab.url.startswith(f"{server.url}between-tests")

    def open_page(address="", root=server.url, expected=(), real_load=False, **options):
        nonlocal is_warm
        page = browser.new_page(**{"viewport": DESKTOP} | options) if options or pages else usual_tab
        page.set_default_timeout(90_000)
        pages.append(page)

        def heard(message):
            if message.type in ("error", "warning") and not any(text in message.text for text in expected):
                faults.append(message.text)

        listeners = {
            "console": heard,
            "pageerror": lambda error: faults.append(str(error)),
            "request": lambda request: request.url.startswith((root, "data:", "blob:")) or faults.append(request.url),
        }
        for event, listener in listeners.items():
            page.on(event, listener)
            cleanup.callback(page.remove_listener, event, listener)
        if page is usual_tab and is_warm and root == server.url and not real_load:
            _go(page, root + address)
        else:
            page.goto(root + address)
        if page is usual_tab:
            is_warm = root == server.url and not real_load
        return settle(page)

    with ExitStack() as cleanup:
        yield open_page
    for page in pages:
        if page is not usual_tab:
            page.close()
    if usual_tab in pages:
        usual_tab.unroute_all()
        usual_tab.mouse.up()
        if is_warm and usual_tab.url.startswith(server.url) and request.session.testsfailed == failed_before:
            _go(usual_tab, "/between-tests")
            settle(usual_tab).evaluate("document.activeElement.blur()")
        else:
            usual_tab.goto("about:blank")
        usual_tab.mouse.move(0, 0)
        usual_tab.set_viewport_size(DESKTOP)
        usual_tab.emulate_media(color_scheme="light")
    assert faults == []
