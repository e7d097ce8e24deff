"""The server's answers, without a browser."""

import gzip
import json
import re
from urllib.parse import parse_qsl

import pytest
from examples import LEVELS, models
from hypothesis import given
from hypothesis import strategies as st

from app import create_app
from benchmarks.harness import CALLBACK, redraw_body
from geowv import solve
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.link import read_link
from geowv.scenario.state import DEFAULT, edited
from layouts.shell import PAGES

ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
    max_leaves=4,
)


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        (b"", {}, 400),
        (b"{", {}, 400),
        (b"[]", {}, 400),
        (b"[" * 20_000, {}, 400),
        (b'{"output": "x.y", "inputs": []}', {}, 400),
        (redraw_body("partial", edits={"p": 0.5}), {}, 400),
        (redraw_body("partial", surprise=1), {}, 400),
        (redraw_body("partial", "p=" + "1" * 40_000), {}, 413),
        (redraw_body("partial"), {"Content-Type": "text/plain"}, 415),
        (gzip.compress(redraw_body("partial")), {"Content-Encoding": "gzip"}, 415),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_malformed_request_is_refused(client, body, headers, status):
    response = client.post(CALLBACK, data=body, headers={"Content-Type": "application/json"} | headers)
    assert (response.status_code, response.mimetype) == (status, "text/plain")


@given(
    st.sampled_from(
        ["page", "link", "edits", "frame", "dialog", "root", "dark", "output", "outputs", "inputs", "state"]
    ),
    ANY_JSON,
)
def test_no_request_gets_a_traceback(client, field, value):
    body = json.loads(redraw_body("compare", dialog="share"))
    message = body["inputs"][0]["value"]
    (message if field in message else body)[field] = value
    assert client.post(CALLBACK, json=body).status_code in (200, 400)


def test_the_server_checks_values_itself(redraw):
    reply = redraw("observable", "p=0.3&R=1e9", edits={"mu_b": "7", "C": "2"})
    assert [reply["values"][name] for name in ("p", "R", "mu_b", "C")] == [0.3, 10, 0.8, 2]
    assert len(reply["problems"]) == 2


@pytest.mark.parametrize(
    ("page", "link", "said"),
    [
        ("observable", "R=1", "Nobody joins in equilibrium, so the busy state is never reached"),
        ("unobservable", "mu_v=0.9", "The vacation is the faster mode"),
        ("partial", "p=0.9&mu_b=0.9&mu_v=0.5&theta=0.05&R=10&C=3&formulas=published", "passes 100%"),
        ("observable", "p=0.56&mu_b=0.76&mu_v=0.03&theta=0.06&R=13", "admits more customers on vacation"),
        ("compare", "view=tolls&p=0.89&mu_b=0.94&mu_v=0.08&theta=0.06&R=7", "Why a subsidy?"),
        ("queue", "level=partial&strategy=own&q1=1&p=0.9", "unstable"),
        ("queue", "view=check&slots=1000&level=unobservable", "too short to tell"),
    ],
)
def test_the_readout_says_what_is_unusual(redraw, page, link, said):
    assert said in " ".join(redraw(page, link)["texts"].values())
    assert said not in " ".join(redraw(page, link.partition("&")[0] * link.startswith("view"))["texts"].values())


@given(models(most_patience=60), st.sampled_from(LEVELS))
def test_the_optimal_toll_button_reaches_the_optimum(redraw, model, level):
    link = DEFAULT.changed(model=model, level=level, view="tolls").link()
    button = redraw("compare", link)["props"]["set-optimal-toll"]
    scenario, problems = edited(read_link(link)[0], dict(parse_qsl(button["data-set"])))
    assert bool(problems) == button["disabled"]
    result = solve(model, level, toll=scenario.tolls)
    assert problems or result.equilibrium.welfare == pytest.approx(result.optimum.welfare, abs=1e-8)


def test_only_what_is_in_view_is_drawn(redraw):
    first = redraw("compare", "view=tolls")
    assert list(first["figures"]) == ["figure-toll-strategy", "figure-toll-welfare"]
    again = redraw("compare", "view=tolls&focus=toll-welfare", frame=first["frame"])
    assert (list(again["figures"]), again["components"]) == (["figure-toll-welfare"], None)


def test_pages_and_unknown_addresses(client):
    assert {client.get(f"/{page}").status_code for page in ("", "healthz", "Partial/", *PAGES)} == {200}
    unknown = (
        "nope",
        "assets/none.js",
        "download/2.csv",
        "download/1.exe",
        "_dash-component-suites/os/x.py",
        "_dash-component-suites/dash/dash.py",
    )
    assert {client.get(f"/{path}").status_code for path in unknown} == {404}
    assert client.get("/download/7.csv?p=2").status_code == 400
    assert client.get(CALLBACK).status_code == 404


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_figure_downloads(client, name):
    assert client.get(f"/download/{name}.json?level=partial&pin.R=5").json["data"]
    assert client.get(f"/download/{name}.csv").headers["Content-Disposition"].startswith("attachment; filename=geowv-")


def test_bundles_are_compressed_and_may_be_kept(client):
    (address,) = re.findall(r'src="([^"]*/plotly\.[^"]*)"', client.get("/").text)
    zipped, plain = client.get(address, headers={"Accept-Encoding": "gzip, br"}), client.get(address)
    assert gzip.decompress(zipped.data) == plain.data
    assert len(zipped.data) < len(plain.data) / 3
    assert zipped.cache_control.max_age > 10**7
    assert client.get(address, headers={"If-None-Match": plain.headers["ETag"]}).status_code == 304


def test_a_base_path_may_be_stripped_by_the_proxy_or_not():
    client = create_app("/queues/").server.test_client()
    for path in ("/queues", "/queues/partial", "/partial"):
        page = client.get(path)
        assert page.status_code == 200
        assert all(address.startswith("/queues/") for address in re.findall(r'(?:src|href)="(/[^"]*)"', page.text))
