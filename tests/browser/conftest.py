import pytest
from driving import DESKTOP, settle
from playwright.sync_api import expect

from benchmarks.harness import chromium, served

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server():
    with served("--workers", "1") as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens a page. The test fails if the console complains, or if anything goes to another host."""
    contexts, faults = [], []

    def open_page(address="", root=server.url, failing_requests=False, **options):
        contexts.append(browser.new_context(**{"viewport": DESKTOP} | options))
        page = contexts[-1].new_page()

        def heard(message):
            if message.type in ("error", "warning") and not (failing_requests and "Failed to load" in message.text):
                faults.append(message.text)

        page.on("console", heard)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request", lambda request: request.url.startswith((root, "data:", "blob:")) or faults.append(request.url)
        )
        page.goto(root + address)
        return settle(page)

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
