"""The dashboard under the Content-Security-Policy of docs/hosting.md.

Chromium reports each violation in its console, which fails any test that uses `visit`.
"""

import hashlib
import os
import re
import subprocess
import sys
from base64 import b64encode

import pytest
from driving import assert_caught_up, details, drag, open_dialog
from harness import ROOT, fetch, served
from playwright.sync_api import expect
from prepare import find_nginx
from processes import free_port, launched, until
from proxy import nginx

GUIDE = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
INLINE_SCRIPT = re.compile(r"<script(?![^>]*(?:src=|application/json))[^>]*>(.*?)</script>", re.S)
LESSON = r"""
title = "With formulas"
about = "One customer."
link = "p=0.5"
scene_figure = "stationary"
figure = "decision"
sliders = ["R"]
scene = 'A customer stays $\frac{n+1}{\mu_b}$ slots, and gains $$R - C\,\mathbb{E}[W]$$'
predict = "Will they join?"
options = ["Yes", "No"]
answer = "a"
explore = "Raise R."
explain = "They do."
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A folder with the guide's strict.py, and a lesson with formulas."""
    path = tmp_path_factory.mktemp("policy")
    source = re.search(r"Save this as `strict.py`.*?```python\n(.*?)```", GUIDE, re.S)[1]
    (path / "strict.py").write_text(source, encoding="utf-8")
    (path / "mine.toml").write_text(LESSON, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def strict(folder):
    """The address of a server that was started by the guide's command."""
    pytest.importorskip("gunicorn")
    command = re.search(r"^gunicorn strict:server .*", GUIDE, re.M)[0].split()
    host = f"127.0.0.1:{free_port()}"
    environment = {
        "PYTHONPATH": str(folder),
        "GEOWV_ROOMS": str(folder / "rooms"),
        "GEOWV_LESSONS": str(folder),
    }
    with launched("-m", *command, f"--bind={host}", **environment) as process:

        def answers():
            assert process.poll() is None, "the server has ended"
            try:
                return fetch(f"http://{host}/healthz")
            except OSError:
                return False

        until(answers)
        yield f"http://{host}/"


def saved(page, selector):
    """The content of the file that a click downloads."""
    with page.expect_download() as download:
        page.click(selector)
    return download.value.path().read_bytes()


def assert_allows_just_its_scripts(page):
    response = page.request.get(page.url)
    policy = response.headers["content-security-policy"]
    scripts = INLINE_SCRIPT.findall(response.text())
    digests = [hashlib.sha256(script.encode()).digest() for script in scripts]
    hashes = {f"'sha256-{b64encode(digest).decode()}'" for digest in digests}
    assert len(hashes) == 3, "the guide says what each is for"
    assert set(re.search("script-src ([^;]*)", policy)[1].split()) == {"'self'", *hashes}


def test_a_drag_plotly_a_dialog_and_saved_images(visit, strict):
    page = visit(root=strict, spoils=True)
    assert_allows_just_its_scripts(page)
    drag(page, "theta", 0.9)
    assert_caught_up(page)
    open_dialog(page, details("3"))
    assert b"@font-face" in saved(page, ".modal .btn >> text=svg")
    png = saved(page, ".modal .btn >> text=png")

    # A font that the policy kept out of the image would not be reported.
    without_policy = visit(page.url.removeprefix(strict))
    open_dialog(without_policy, details("3"))
    assert png == saved(without_policy, ".modal .btn >> text=png")


def test_a_room_with_its_qr_code_and_csv(visit, strict):
    host = visit("class?lesson=mine", root=strict, spoils=True)
    host.click("#open-room")
    expect(host.locator(".heading")).to_contain_text("Join in")
    host.wait_for_function("() => document.getElementById('host-qr').naturalWidth > 0")
    phone = visit(f"class/{host.inner_text('.code')}", root=strict, phone=True, spoils=True)
    phone.click("#enter-room")
    for step in ("scene", "predict"):
        host.click("#step-on")
        expect(host.locator("#host-body")).to_have_attribute("data-stage", step)
    phone.click("#vote-a")
    expect(host.locator("#chosen-count")).to_have_text("1")
    host.click("#step-on")
    expect(host.locator("#tally")).to_be_visible()
    assert b"mine" in saved(host, "#votes-csv")


def test_an_embedded_figure(visit, strict):
    page = visit(root=strict, spoils=True)
    markup = re.search(r"```html\n(.*?)```", GUIDE, re.S)[1]
    # The sandbox is left out, because Chromium warns of one around a page of the same site.
    markup = re.sub(r'sandbox=".*?"', "", markup).replace("https://example.edu/queues/", strict)
    page.goto(f"{strict}healthz")
    page.set_content(markup)
    figure = page.locator("iframe").content_frame
    expect(figure.locator("#figure-3")).to_contain_text("Lost")
    figure.locator("#value-R").fill("1")
    figure.locator("#value-R").press("Enter")
    expect(figure.locator("#figure-3")).not_to_contain_text("Lost")


def test_formulas(visit, strict):
    page = visit("lessons?lesson=mine", root=strict, spoils=True)
    expect(page.locator(".story mjx-container:has(svg)")).to_have_count(2)
    page.goto(f"{strict}paper")
    expect(page.locator(".formula mjx-container")).to_have_count(6)


@pytest.mark.skipif(not find_nginx(), reason="nginx is not installed")
@pytest.mark.exhaustive
def test_nginx_sends_the_policy_under_a_path(visit, folder, tmp_path):
    included = tmp_path / "geowv-policy.conf"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    included.write_bytes(
        subprocess.check_output([sys.executable, "strict.py"], cwd=folder, env=environment)
    )
    with (
        served("--workers", "1", "--base-path", "/queues/") as replica,
        nginx(tmp_path, (replica.port, replica.port), f"include {included};") as root,
    ):
        page = visit(root=root, spoils=True)
        assert_allows_just_its_scripts(page)
        drag(page, "theta", 0.9)
        assert_caught_up(page)
