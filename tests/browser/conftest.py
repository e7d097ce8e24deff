import pytest
from driving import DESKTOP, settle
from playwright.sync_api import expect

from benchmarks.harness import chromium, served

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def server():
    with served("--workers", "1") as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def usual_context(browser):
    """Shared, so that Plotly is fetched and compiled once."""
    return browser.new_context(viewport=DESKTOP)


@pytest.fixture
def visit(browser, usual_context, server):
    """Opens a page. The test fails if the console complains, or if anything goes to another host."""
    opened, faults = [], []

    def open_page(address="", root=server.url, expected=(), **options):
        context = browser.new_context(**{"viewport": DESKTOP} | options) if options else usual_context
        page = context.new_page()
        page.set_default_timeout(90_000)
        opened.append(context if options else page)

        def heard(message):
            if message.type in ("error", "warning") and not any(text in message.text for text in expected):
                faults.append(message.text)

        page.on("console", heard)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request", lambda request: request.url.startswith((root, "data:", "blob:")) or faults.append(request.url)
        )
        page.goto(root + address)
        return settle(page)

    yield open_page
    for each in opened:
        each.close()
    assert faults == []
