import pytest
from hypothesis import HealthCheck, settings

from app import create_app
from benchmarks.harness import CALLBACK, redraw_body

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def client():
    return create_app().server.test_client()


@pytest.fixture(scope="session")
def redraw(client):
    def post(page, link="", **others):
        response = client.post(CALLBACK, data=redraw_body(page, link, **others), content_type="application/json")
        assert response.status_code == 200
        return response.json["response"]["reply"]["data"]

    return post
