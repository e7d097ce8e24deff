"""The fixtures and options that all tests share."""

import pytest
from bodies import CALLBACK, frame_body, move_body
from hypothesis import HealthCheck, is_hypothesis_test, settings


def pytest_addoption(parser):
    parser.addoption(
        "--sample", action="store_true", help="try only some cases of `some` and of Hypothesis"
    )


def pytest_configure(config):
    """Makes Hypothesis repeat the same examples in every run, and fewer with --sample."""
    seeded = {
        "derandomize": True,
        "deadline": None,
        "database": None,
        "suppress_health_check": list(HealthCheck),
    }
    settings.register_profile("seeded", max_examples=25 if config.option.sample else 100, **seeded)
    settings.load_profile("seeded")


def pytest_itemcollected(item):
    """Marks the tests that --sample shortens, so that `make test-rest` can run them in full."""
    if "some" in item.fixturenames or is_hypothesis_test(item.obj):
        item.add_marker("sampling")


@pytest.fixture
def some(pytestconfig):
    """Picks a loop's cases: all of them, or with --sample the last and every third before it."""

    def pick(cases):
        cases = list(cases)
        if not pytestconfig.option.sample:
            return cases
        first = (len(cases) - 1) % 3
        return cases[first::3]

    return pick


@pytest.fixture(scope="session", autouse=True)
def _rooms_of_our_own(tmp_path_factory):
    """Keeps the tests' rooms out of the user's own folder."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOWV_ROOMS", str(tmp_path_factory.mktemp("rooms")))
        yield


@pytest.fixture(scope="session")
def client():
    """Flask's test client for the dashboard. Its `callbacks` lists those that Dash has."""
    # Not at the top, where the process that only hands out tests would wait for it.
    from app import server

    client = server.test_client()
    client.callbacks = client.get("/_dash-dependencies").json
    return client


def _post(client, path, body):
    response = client.post(path, data=body, content_type="application/json")
    assert response.status_code == 200
    return response.json


@pytest.fixture(scope="session")
def redraw(client):
    """Gives a view's outputs at a link, by "id.property", with the named figures in view."""
    return lambda view, link="", figures=(): _post(
        client, f"/frames/{view}", frame_body(link, figures)
    )


@pytest.fixture(scope="session")
def check(client):
    """Has the server apply edits to a link. Gives the new link, and the messages."""

    def post(link, *edits):
        reply = _post(client, CALLBACK, move_body(client.callbacks, "text", link, edits=edits))[
            "response"
        ]
        answer = reply['{"answer":"text"}']["data"]
        return answer["link"], answer["problems"].splitlines()

    return post
