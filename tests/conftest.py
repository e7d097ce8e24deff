import pytest
from hypothesis import HealthCheck, settings

from app import create_app
from benchmarks.harness import CALLBACK, frame_body, move_body

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _rooms_of_our_own(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOWV_ROOMS", str(tmp_path_factory.mktemp("rooms")))
        yield


@pytest.fixture(scope="session")
def client():
    client = create_app().server.test_client()
    client.callbacks = client.get("/_dash-dependencies").json
    return client


def _post(client, path, body):
    response = client.post(path, data=body, content_type="application/json")
    assert response.status_code == 200
    return response.json


@pytest.fixture(scope="session")
def redraw(client):
    """A view's outputs, by "id.property"."""
    return lambda view, link="", figures=(): _post(client, f"/frames/{view}", frame_body(link, figures))


@pytest.fixture(scope="session")
def check(client):
    """The link after some edits, and the messages."""

    def post(link, *edits):
        reply = _post(client, CALLBACK, move_body(client.callbacks, "text", link, edits=edits))["response"]
        answer = reply['{"answer":"text"}']["data"]
        return answer["link"], answer["problems"].splitlines()

    return post
