"""The address that students are given. The interfaces are made up, and nothing is sent to them."""

import ifaddr
import pytest

from app import create_app
from callbacks.parts.reach import reach
from geowv.cli.addresses import Listening, read_public_url
from geowv.cli.server import _announce

LAN, DOCKER, LOCAL = "http://192.168.1.20:8050/", "http://172.17.0.1:8050/", "http://localhost:8050/"
PUBLIC = "https://example.edu/queues/"


@pytest.fixture(autouse=True)
def _a_laptop(monkeypatch):
    interfaces = {
        "lo": ["127.0.0.1", ("::1", 0, 0)],
        "docker0": ["172.17.0.1"],
        "wlan0": [("fe80::1", 0, 3), ("2001:db8::20", 0, 0), "192.168.1.20"],
        "eth0": ["169.254.3.4"],
    }
    adapters = [ifaddr.Adapter(name, name, [ifaddr.IP(ip, 24, name) for ip in ips]) for name, ips in interfaces.items()]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)
    monkeypatch.setenv("GEOWV_PUBLIC_URL", "")
    for module in ("callbacks.parts.reach", "geowv.cli.server"):
        monkeypatch.setattr(f"{module}.in_container", lambda: False)


@pytest.mark.parametrize(
    ("host", "urls"),
    [
        ("127.0.0.1", []),
        ("localhost", []),
        ("192.168.1.20", [LAN]),
        ("0.0.0.0", [LAN, DOCKER]),
        ("::", [LAN, "http://[2001:db8::20]:8050/", DOCKER]),
    ],
)
def test_the_server_prints_where_others_find_it(capsys, host, urls):
    _announce(Listening(host, 8050, "/"))
    printed = capsys.readouterr().out
    assert [line.split()[-1] for line in printed.splitlines() if line.startswith("On the network")] == urls
    assert ("--host 0.0.0.0" in printed) == (urls == [])


@pytest.fixture(scope="module")
def site():
    return create_app().server


@pytest.mark.parametrize(
    ("host", "page", "public", "chosen", "root", "warning"),
    [
        ("0.0.0.0", LOCAL, "", "", LAN, ""),
        ("0.0.0.0", "http://0.0.0.0:8050/", "", "", LAN, ""),
        ("0.0.0.0", "http://laptop.lan:8050/", "", "", "http://laptop.lan:8050/", ""),
        ("0.0.0.0", LAN, PUBLIC, "", PUBLIC, ""),
        ("0.0.0.0", LOCAL, PUBLIC, "10.0.0.5:80", "http://10.0.0.5:80/", ""),
        ("0.0.0.0", LOCAL, "", "ftp://x", LAN, "must be like"),
        ("0.0.0.0", LOCAL, "", LOCAL, LOCAL, "this computer only. Change"),
        ("127.0.0.1", LOCAL, "", "", LOCAL, "--host 0.0.0.0"),
        ("127.0.0.1", LOCAL, "", LAN, LAN, "--host 0.0.0.0"),
        ("127.0.0.1", "https://proxy.example.edu/", "", "", "https://proxy.example.edu/", ""),
        (None, LOCAL, "", "", LOCAL, "this computer only. Change"),
    ],
)
def test_links_use_an_address_that_others_can_reach(site, monkeypatch, host, page, public, chosen, root, warning):
    site.config["LISTENING"] = host and Listening(host, 8050, "/")
    monkeypatch.setenv("GEOWV_PUBLIC_URL", public)
    with site.app_context():
        found = reach(f"{page}class", chosen)
    assert found.root == root
    assert warning in found.warning if warning else found.warning == ""


def test_a_public_url_may_be_brief():
    assert read_public_url(" example.edu ", "/queues/") == "http://example.edu/queues/"
    assert read_public_url("HTTPS://example.edu/queues", "/") == PUBLIC
    assert read_public_url("[2001:db8::20]:8050", "/") == "http://[2001:db8::20]:8050/"


@pytest.mark.parametrize(
    "text", ["javascript:alert(1)", "http://", "a b", "http://x:port", "http://x/?p=1", "http://me:secret@x", 'x/"a']
)
def test_an_unusable_public_url_is_refused(text):
    with pytest.raises(ValueError, match="must be like") as refusal:
        read_public_url(text, "/")
    assert "secret" not in str(refusal.value)
