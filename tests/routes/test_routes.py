"""The server's answers, without a browser."""

import gzip
import json
import mimetypes
import re

import brotli
import pytest
from bodies import CALLBACK, frame_body, move_body
from examples import LEVELS, models
from flask import Response
from harness import ROOT
from hypothesis import given
from hypothesis import strategies as st

from app import create_app
from geowv import solve
from geowv.charts.digits import number
from geowv.figures.catalogue import CATALOGUE
from geowv.scenario.link import read_link
from geowv.scenario.state import CHOICES, DEFAULT, NUMBERS

FRAMES = "/frames/partial"
SKETCH = "/assets/scripts/figures/sketch.mjs"
PAGES = ("observable", "partial", "unobservable", "compare", "queue", "lessons", "paper")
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
        (frame_body(edits=[{"p": 0.5}]), {}, 400),
        (frame_body(edits=["no-such-button"]), {}, 400),
        (frame_body().replace(b"edits", b"surprise"), {}, 400),
        (frame_body("p=" + "1" * 2**20), {}, 413),
        (frame_body(), {"Content-Type": "text/plain"}, 415),
        (gzip.compress(frame_body(), mtime=0), {"Content-Encoding": "gzip"}, 415),
    ],
    ids=lambda value: str(value)[:20],
)
@pytest.mark.parametrize("path", [CALLBACK, FRAMES])
def test_a_malformed_request_is_refused(client, path, body, headers, status):
    response = client.post(path, data=body, headers={"Content-Type": "application/json"} | headers)
    assert (response.status_code, response.mimetype) == (status, "text/plain")


@given(st.sampled_from(["link", "edits", "look", "dark", "sizes", "serial", "7"]), ANY_JSON)
def test_no_frame_gets_a_traceback(client, field, value):
    body = json.loads(frame_body("p=0.5", ["7"]))
    next(part for part in (body, body["look"], body["look"]["sizes"]) if field in part)[field] = (
        value
    )
    assert client.post(
        FRAMES, data=json.dumps(body), content_type="application/json"
    ).status_code in (200, 204, 400)


@given(
    st.sampled_from(["link", "edits", "value", "output", "outputs", "inputs", "state"]), ANY_JSON
)
def test_no_callback_gets_a_traceback(client, field, value):
    body = json.loads(move_body(client.callbacks, "text"))
    next((part for part in (body["inputs"][0], body["inputs"][0]["value"]) if field in part), body)[
        field
    ] = value
    assert client.post(
        CALLBACK, data=json.dumps(body), content_type="application/json"
    ).status_code in (200, 204, 400)


def test_a_fault_of_ours_is_a_500(client, monkeypatch):
    monkeypatch.setattr("callbacks.pages.level.loss_in_view", None)
    redraw = move_body(client.callbacks, "partial")
    for path, body in {FRAMES: frame_body(), CALLBACK: redraw}.items():
        assert client.post(path, data=body, content_type="application/json").status_code == 500


def test_the_server_checks_values_itself(check, redraw):
    link, problems = check("p=0.3&R=1e9", {"mu_b": "7", "C": "2"})
    assert [read_link(link)[0][name] for name in ("p", "R", "mu_b", "C")] == [0.3, 10, 0.8, 2]
    assert len(problems) == 2
    assert (
        redraw("partial", "R=1e9")["partial-loss.children"]
        == redraw("partial")["partial-loss.children"]
    )


def test_reset_resets_everything_but_the_place_the_variant_and_what_is_hidden(check):
    settings = {name: each.low for name, each in NUMBERS.items()} | {
        "toll": 0.5,
        "toll_busy": 0.5,
        "x": "R",
    }
    settings = (
        {name: options[-1] for name, options in CHOICES.items()}
        | settings
        | {"step": "scene", "guess": ""}
    )
    link, problems = check("&".join(f"{name}={value}" for name, value in settings.items()), "pin")
    assert problems == []
    kept = (
        "view",
        "answers",
        "dotted",
        "subsidies",
        "embed",
        "vacations",
        "service",
        "arrivals",
        "sees",
    )
    assert (
        check(link, "reset")[0] == DEFAULT.changed(**{name: settings[name] for name in kept}).link()
    )


@pytest.mark.parametrize(
    ("view", "link", "said"),
    [
        ("observable", "R=1", "Nobody joins, so the busy state is never reached"),
        ("unobservable", "mu_v=0.9", "Vacation service is the faster"),
        (
            "partial",
            "p=0.9&mu_b=0.9&mu_v=0.5&theta=0.05&R=10&C=3&formulas=published",
            "join at a loss",
        ),
        ("observable", "R=3&formulas=published", "lost with a wrong formula"),
        (
            "observable",
            "p=0.56&mu_b=0.76&mu_v=0.03&theta=0.06&R=13",
            "threshold is the higher one on vacation",
        ),
        ("tolls", "p=0.89&mu_b=0.94&mu_v=0.08&theta=0.06&R=7", "a subsidy pays for that"),
        ("diagram", "level=partial&strategy=own&q1=1&p=0.9", "overloaded"),
        ("check", "slots=1000&level=unobservable", "too short to tell"),
    ],
)
def test_the_readout_says_what_is_unusual(redraw, view, link, said):
    assert said in " ".join(map(str, redraw(view, link).values()))
    assert said not in " ".join(map(str, redraw(view).values()))


@given(models(most_patience=60), st.sampled_from(LEVELS))
def test_the_optimal_toll_button_reaches_the_optimum(check, redraw, model, level):
    link = DEFAULT.changed(model=model, level=level, view="tolls").link()
    after, problems = check(link, "set-optimal-toll")
    beyond = redraw("tolls", link)["set-optimal-toll.disabled"]
    result = solve(model, level, toll=read_link(after)[0].tolls)
    assert problems == []
    assert beyond or number(result.equilibrium.welfare) == number(result.optimum.welfare)


def test_only_what_is_in_view_is_drawn(redraw):
    for figures, slots in ((["toll-strategy", "toll-welfare"], (0, 1)), (["toll-welfare"], (1,))):
        drawn = [key for key in redraw("tolls", "", figures) if key.endswith(".figure")]
        assert drawn == [f"tolls-graph-{slot}.figure" for slot in slots]


def test_pages_and_unknown_addresses(client):
    assert {
        client.get(f"/{page}").status_code
        for page in ("", "healthz", "Partial/", "partial).", *PAGES)
    } == {200}
    unknown = (
        "nope",
        "assets/scripts/none.js",
        "download/2.csv",
        "download/1.exe",
        "_dash-component-suites/os/x.py",
        "_dash-component-suites/dash/dash.py",
    )
    assert {client.get(f"/{path}").status_code for path in unknown} == {404}
    assert client.get("/download/7.csv?p=2").status_code == 400
    assert client.get(CALLBACK).status_code == 404


def test_a_route_that_is_added_later_keeps_its_status():
    """In Jupyter, `app.run()` adds one and waits for its answer."""
    server = create_app().server
    server.add_url_rule("/_alive_token", view_func=lambda: "Alive")
    assert server.test_client().get("/_alive_token").status_code == 200


@pytest.mark.parametrize("name", CATALOGUE)
def test_every_figure_downloads(client, name):
    assert client.get(f"/download/{name}.json?level=partial&pin.R=5").json["data"]
    assert (
        client.get(f"/download/{name}.csv")
        .headers["Content-Disposition"]
        .startswith("attachment; filename=geowv-")
    )


def test_bundles_are_compressed_and_may_be_kept(client):
    (address,) = re.findall(r'src="([^"]*/dash_renderer\.[^"]*)"', client.get("/").text)
    zipped, plain = client.get(address, headers={"Accept-Encoding": "gzip"}), client.get(address)
    assert gzip.decompress(zipped.data) == plain.data
    assert len(zipped.data) < len(plain.data) / 3
    assert zipped.cache_control.max_age > 10**7
    font = client.get("/vendor/font.ttf")
    assert (
        client.get("/vendor/font.ttf", headers={"If-None-Match": font.headers["ETag"]}).status_code
        == 304
    )


def test_each_encoding_of_a_file_has_its_own_tag_and_is_made_once(monkeypatch):
    server, packed = create_app().server, []
    monkeypatch.setattr(brotli, "compress", lambda data, **_: packed.append(data) or b"packed")
    server.add_url_rule(
        "/live.js", view_func=lambda: Response(f"{len(packed):999}", mimetype="text/javascript")
    )

    def get(path, encoding, **headers):
        return server.test_client().get(path, headers={"Accept-Encoding": encoding} | headers)

    plain, zipped, first, again = (
        get(SKETCH, each) for each in ("identity", "gzip", "gzip, br", "gzip, br")
    )
    assert (gzip.decompress(zipped.data), first.data, again.data) == (
        plain.data,
        b"packed",
        b"packed",
    )
    assert packed == [plain.data]
    assert len({each.headers["ETag"] for each in (plain, zipped, first)}) == 3
    assert get(SKETCH, "gzip", **{"If-None-Match": zipped.headers["ETag"]}).status_code == 304
    assert get(SKETCH, "gzip", Range="bytes=0-999").data == plain.data[:1000]
    assert (
        len(
            {
                gzip.decompress(get("/live.js", "gzip").data)
                for _ in range(2)
                if get("/live.js", "br")
            }
        )
        == 2
    )
    assert get("/assets/scripts/missing.js", "gzip").status_code == 404


def test_redraws_are_compressed(client):
    redraw = move_body(client.callbacks, "partial", "", "678")
    for path, body in {FRAMES: frame_body("", "678"), CALLBACK: redraw}.items():
        zipped = client.post(
            path, data=body, content_type="application/json", headers={"Accept-Encoding": "gzip"}
        ).data
        assert len(zipped) < len(gzip.decompress(zipped)) / 3


def test_a_frame_in_mid_drag_has_the_curves_of_a_full_draw_to_seven_digits(client, redraw):
    body = move_body(client.callbacks, "partial", "", "678")
    full = client.post(CALLBACK, data=body, content_type="application/json").json["response"]
    frame = redraw("partial", "", "678")
    for slot in range(3):
        graph = f"partial-graph-{slot}"
        for exact, brief in zip(
            full[graph]["figure"]["data"], frame[f"{graph}.figure"]["data"], strict=True
        ):
            assert brief["x"] == exact["x"]
            assert brief["y"] == pytest.approx(exact["y"], abs=5e-7)
        assert full[f"partial-summary-{slot}"]["children"]


def test_a_wrong_method_is_told_the_right_ones(client):
    response = client.delete("/healthz")
    assert response.status_code == 405
    assert "GET" in response.allow


def test_file_types_do_not_come_from_the_system():
    for extension in (".js", ".mjs", ".css", ".ttf"):
        mimetypes.add_type("text/plain", extension)  # as a Windows registry may
    client = create_app().server.test_client()
    addresses = [*re.findall(r'(?:src|href)="(/[^"]*)"', client.get("/").text), "/vendor/font.ttf"]
    types = {
        (re.search(r"\.(\w+)(\?|$)", address)[1], client.get(address).mimetype)
        for address in addresses
    }
    assert types <= {
        ("js", "text/javascript"),
        ("mjs", "text/javascript"),
        ("js", "application/javascript"),
        ("css", "text/css"),
        ("ttf", "font/ttf"),
    }
    assert len(types) >= 3


def test_the_product_uses_no_private_name_of_its_libraries():
    private = re.compile(
        r"_dash-|_dashprivate|_full[A-Z]|calcdata|_basePlot|registered_paths|_quiet"
        # An attribute with an underscore, unless it is our own or a named tuple's documented one.
        r"|\b(?!self|other|os)\w+\._(?!replace|fields)[a-z]"
    )
    files = [ROOT / "app.py", *ROOT.glob("assets/scripts/**/*.mjs")]
    files += [
        file
        for folder in ("callbacks", "layouts", "geowv")
        for file in (ROOT / folder).rglob("*.py")
    ]
    assert [
        (file.name, found) for file in files if (found := private.findall(file.read_text("utf-8")))
    ] == []


def test_a_base_path_may_be_stripped_by_the_proxy_or_not(request):
    request.addfinalizer(create_app)  # Dash makes links for the app that was built last
    client = create_app("/queues/").server.test_client()
    for path in ("/queues", "/queues/partial", "/partial"):
        page = client.get(path)
        assert page.status_code == 200
        assert all(
            address.startswith("/queues/")
            for address in re.findall(r'(?:src|href)="(/[^"]*)"', page.text)
        )
