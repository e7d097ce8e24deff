"""The address that students are given. The interfaces are made up, and nothing is sent."""

import ifaddr
import pytest
from bodies import CALLBACK, callback_body
from playing import answer

from callbacks.parts.public_url import public_url
from geowv.__main__ import main
from geowv.cli.addresses import Listening, read_public_url
from geowv.cli.server import _announce

LAN = "http://192.168.1.20:8050/"
DOCKER = "http://172.17.0.1:8050/"
LOCAL = "http://localhost:8050/"
PUBLIC = "https://example.edu/queues/"


def fake_interfaces(monkeypatch, interfaces):
    """Makes the computer seem to have these interfaces: a list of addresses for each name."""
    adapters = [
        ifaddr.Adapter(name, name, [ifaddr.IP(ip, 24, name) for ip in ips])
        for name, ips in interfaces.items()
    ]
    monkeypatch.setattr(ifaddr, "get_adapters", lambda: adapters)


@pytest.fixture(autouse=True)
def _a_laptop(monkeypatch, tmp_path):
    """Every test runs on a made-up laptop: on Wi-Fi, with Docker, and with no public URL."""
    monkeypatch.setattr("geowv.cli.addresses._ROUTES", tmp_path / "route")
    interfaces = {
        "lo": ["127.0.0.1", ("::1", 0, 0)],
        "docker0": ["172.17.0.1"],
        "wlan0": [("fe80::1", 0, 3), ("2001:db8::20", 0, 0), "192.168.1.20"],
        "eth0": ["169.254.3.4"],
    }
    fake_interfaces(monkeypatch, interfaces)
    monkeypatch.setenv("GEOWV_PUBLIC_URL", "")
    for module in ("callbacks.parts.public_url", "geowv.cli.server"):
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
    assert [
        line.split()[-1] for line in printed.splitlines() if line.startswith("On the network")
    ] == urls
    assert ("--host 0.0.0.0" in printed) == (urls == [])


@pytest.fixture
def site(client, monkeypatch):
    """The Flask app. A test may set its config["LISTENING"], which is restored afterwards."""
    monkeypatch.setitem(client.application.config, "LISTENING", None)
    return client.application


@pytest.mark.parametrize(
    ("host", "page", "public", "chosen", "root", "warning"),
    [
        ("0.0.0.0", LOCAL, "", "", LAN, ""),
        ("0.0.0.0", "http://0.0.0.0:8050/", "", "", LAN, ""),
        ("0.0.0.0", "http://laptop.lan:8050/", "", "", "http://laptop.lan:8050/", ""),
        ("0.0.0.0", LAN, PUBLIC, "", PUBLIC, ""),
        ("0.0.0.0", LOCAL, PUBLIC, "10.0.0.5:80", "http://10.0.0.5:80/", ""),
        ("0.0.0.0", LOCAL, "", "192.168.1.20", LAN, ""),
        ("0.0.0.0", LOCAL, "192.168.1.20", "", LAN, ""),
        ("0.0.0.0", LOCAL, "", "laptop.local", "http://laptop.local:8050/", ""),
        ("0.0.0.0", LOCAL, "", "http://192.168.1.20", "http://192.168.1.20/", ""),
        ("0.0.0.0", LOCAL, "", "example.edu", "http://example.edu/", ""),
        ("0.0.0.0", LOCAL, "", "ftp://x", LAN, "must be like"),
        ("0.0.0.0", LOCAL, "", LOCAL, LOCAL, "this computer only. Change"),
        ("127.0.0.1", LOCAL, "", "", LOCAL, "--host 0.0.0.0"),
        ("127.0.0.1", LOCAL, "", LAN, LAN, "--host 0.0.0.0"),
        ("127.0.0.1", "https://proxy.example.edu/", "", "", "https://proxy.example.edu/", ""),
        (None, LOCAL, "", "", LOCAL, "this computer only. Change"),
    ],
)
def test_links_use_an_address_that_others_can_reach(
    site, monkeypatch, host, page, public, chosen, root, warning
):
    site.config["LISTENING"] = host and Listening(host, 8050, "/")
    monkeypatch.setenv("GEOWV_PUBLIC_URL", public)
    with site.app_context():
        found = public_url(f"{page}class", chosen)
    assert found.root == root
    assert warning in found.warning if warning else found.warning == ""


@pytest.mark.parametrize(
    "name", ["WireGuard Tunnel", "cscotun0", "gpd0", "ppp0", "lxdbr0", "podman0", "docker0"]
)
def test_a_virtual_address_comes_last_and_alone_it_is_warned_of(site, monkeypatch, capsys, name):
    listening = site.config["LISTENING"] = Listening("0.0.0.0", 8050, "/")
    wsl = {"lo": ["127.0.0.1", "10.255.255.254"], name: ["172.17.0.1"]}
    for interfaces, urls in (
        (wsl | {"Intel(R) Wi-Fi 6": ["192.168.1.20"]}, [LAN, DOCKER]),
        (wsl, [DOCKER]),
    ):
        fake_interfaces(monkeypatch, interfaces)
        _announce(listening)
        with site.app_context():
            warnings = [capsys.readouterr().out, public_url(LOCAL, "").warning]
        assert listening.network_urls() == urls
        assert ["virtual network" in each for each in warnings] == [LAN not in urls] * 2


def test_the_interface_of_the_default_route_comes_first(monkeypatch, tmp_path):
    fake_interfaces(
        monkeypatch, {"eth0": ["10.0.0.2"], "eth1": ["10.1.0.2"], "wlan0": ["192.168.1.20"]}
    )
    routes = [
        "eth0 0000000A 00000000 0001 0 0 0 00FFFFFF",
        "eth1 00000000 0100010A 0003 0 0 900 00000000",
    ]
    (tmp_path / "route").write_text(
        "\n".join(["Iface", *routes, "wlan0 00000000 0101A8C0 0003 0 0 600 00000000"])
    )
    assert Listening("0.0.0.0", 8050, "/").network_urls()[0] == LAN


def test_a_public_path_without_its_base_path_is_warned_of(monkeypatch, capsys):
    monkeypatch.setenv("GEOWV_PUBLIC_URL", PUBLIC)
    for base_path in ("/", "/queues/"):
        _announce(Listening("127.0.0.1", 8050, base_path))
        assert ("--base-path /queues/" in capsys.readouterr().out) == (base_path == "/")


def test_a_public_url_is_in_every_link(client, monkeypatch):
    def shown(output, **values):
        body = callback_body(client.callbacks, output, root="", location=f"{LOCAL}class", **values)
        return answer(client.post(CALLBACK, data=body, content_type="application/json").data)[
            output
        ]

    monkeypatch.setattr("geowv.cli.commands.serve", print)
    main(["serve", "--public-url", "https://example.edu/queues"])
    request = {"link": "", "edits": [], "page": "class"}
    shared = shown("address", request=request, **{"embedded-figure": "", "embedded-sliders": []})
    assert shared.startswith(f"{PUBLIC}class?p=0.4")
    assert shown("room-link", **{"host-code": "CHKMPT"}) == f"{PUBLIC}class/CHKMPT"


def test_a_public_url_may_be_brief():
    assert read_public_url(" example.edu ", "/queues/") == "http://example.edu/queues/"
    assert read_public_url("HTTPS://example.edu/queues", "/") == PUBLIC
    assert read_public_url("[2001:db8::20]:8050", "/") == "http://[2001:db8::20]:8050/"


@pytest.mark.parametrize(
    "text",
    [
        "javascript:alert(1)",
        "http://",
        "a b",
        "http://x:port",
        "http://x/?p=1",
        "http://me:secret@x",
        'x/"a',
    ],
)
def test_an_unusable_public_url_is_refused(text):
    with pytest.raises(ValueError, match="must be like") as refusal:
        read_public_url(text, "/")
    assert "secret" not in str(refusal.value)
