import pytest
from bodies import CALLBACK, frame_body, move_body
from hypothesis import HealthCheck, is_hypothesis_test, settings


def pytest_addoption(parser):
    parser.addoption(
        "--sample", action="store_true", help="try only some cases of `some` and of Hypothesis"
    )


def pytest_configure(config):
    seeded = {
        "derandomize": True,
        "deadline": None,
        "database": None,
        "suppress_health_check": list(HealthCheck),
    }
    settings.register_profile("seeded", max_examples=25 if config.option.sample else 100, **seeded)
    settings.load_profile("seeded")


def pytest_itemcollected(item):
    if "some" in item.fixturenames or is_hypothesis_test(item.obj):
        item.add_marker("sampling")


@pytest.fixture
def some(pytestconfig):
    """All of a loop's cases, or with --sample the last and every third before it."""
    return lambda cases: list(cases)[:: -3 if pytestconfig.option.sample else -1][::-1]


@pytest.fixture(scope="session", autouse=True)
def _rooms_of_our_own(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOWV_ROOMS", str(tmp_path_factory.mktemp("rooms")))
        yield


@pytest.fixture(scope="session")
def client():
    from app import (
        server,
    )  # not at the top, where the process that only hands out tests would wait for it

    client = server.test_client()
    client.callbacks = client.get("/_dash-dependencies").json
    return client


def _post(client, path, body):
    response = client.post(path, data=body, content_type="application/json")
    assert response.status_code == 200
    return response.json


@pytest.fixture(scope="session")
def redraw(client):
    """A view's outputs, by "id.property"."""
    return lambda view, link="", figures=(): _post(
        client, f"/frames/{view}", frame_body(link, figures)
    )


@pytest.fixture(scope="session")
def check(client):
    """The link after some edits, and the messages."""

    def post(link, *edits):
        reply = _post(client, CALLBACK, move_body(client.callbacks, "text", link, edits=edits))[
            "response"
        ]
        answer = reply['{"answer":"text"}']["data"]
        return answer["link"], answer["problems"].splitlines()

    return post
