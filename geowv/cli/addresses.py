"""The addresses at which a server can be reached. They come from this computer's interfaces, and no packet is sent."""

import ipaddress
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import ifaddr

from geowv.scenario.reading import quoted

_EVERYWHERE = ("0.0.0.0", "::", "")
_VIRTUAL = re.compile(
    r"docker|br-|bridge|veth|virbr|vmnet|vbox|tap|wg|tailscale|zt|gpd|ppp|lx[cd]|incus|podman|cni|flannel|ipsec|nordlynx"
    r"|.*(virtual|vpn|tun|wireguard|wintun|zerotier|anyconnect|pangp)",
    re.IGNORECASE,
)
_LOOPBACK = re.compile(
    r"lo\d*(:|$)|.*loopback", re.IGNORECASE
)  # WSL2 gives it an ordinary address too
_ROUTES = Path("/proc/net/route")
ONLY_VIRTUAL = (
    "This address is that of a virtual network, such as a VPN's or Docker's, which students can seldom reach. "
    "Connect this computer to their network, or name another address."
)
_HOST = re.compile(r"[\w-]+(\.[\w-]+)*\.?|[0-9a-f.]*:[0-9a-f:.]+")


def is_local(host: str) -> bool:
    """Whether it means "this computer" to whoever uses it."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def in_container() -> bool:
    return any(Path(marker).exists() for marker in ("/.dockerenv", "/run/.containerenv"))


def _default_interface() -> str:
    """That of the default route, which Linux lists in a file."""
    try:
        routes = [line.split() for line in _ROUTES.read_text(encoding="ascii").splitlines()[1:]]
    except (OSError, ValueError):
        return ""
    return min(
        ((int(each[6]), each[0]) for each in routes if each[1] == each[7] == "00000000"),
        default=(0, ""),
    )[1]


def _network_hosts(with_ipv6: bool) -> dict[str, bool]:
    """Each with whether it is virtual, the likeliest first. They are read anew, since a laptop changes networks."""
    default, found = _default_interface(), []
    for adapter in ifaddr.get_adapters():
        name = adapter.nice_name
        for ip in (
            ipaddress.ip_address(each.ip if isinstance(each.ip, str) else each.ip[0])
            for each in adapter.ips
        ):
            if not (_LOOPBACK.match(name) or ip.is_loopback or ip.is_link_local) and (
                with_ipv6 or ip.version == 4
            ):
                found.append((bool(_VIRTUAL.match(name)), name != default, ip.version, str(ip)))
    return {host: is_virtual for is_virtual, *_, host in sorted(found, key=lambda each: each[:3])}


class Listening(NamedTuple):
    host: str
    port: int
    base_path: str

    def _url(self, host: str) -> str:
        return f"http://{f'[{host}]' if ':' in host else host}:{self.port}{self.base_path}"

    @property
    def for_others(self) -> bool:
        return self.host in _EVERYWHERE or not is_local(self.host)

    @property
    def own_url(self) -> str:
        return self._url("localhost" if self.host in _EVERYWHERE else self.host)

    @property
    def only_virtual(self) -> bool:
        return self.host in _EVERYWHERE and set(_network_hosts(self.host == "::").values()) == {
            True
        }

    def network_urls(self) -> list[str]:
        if self.host in _EVERYWHERE:
            return [self._url(host) for host in _network_hosts(with_ipv6=self.host == "::")]
        return [self.own_url] if self.for_others else []


def read_public_url(text: str, base_path: str, port: int | None = None) -> str:
    """The address of the dashboard's first page. It may leave out http:// and the base path.

    A computer's number or local name, with nothing around it, means the server's own `port`.
    """
    example = "must be like https://example.edu/queues/ or 192.168.1.20:8050"
    if "@" in text:  # the message must not repeat a password
        raise ValueError(f"{example}, without a user or password")
    try:
        parts = urlsplit(text.strip() if "://" in text else f"http://{text.strip()}")
        usable = (
            parts.scheme in ("http", "https")
            and _HOST.fullmatch(parts.hostname or "")
            and parts.port != 0
        )
    except ValueError:
        usable = False
    if not usable or len(text) > 300 or re.search(r"[\s<>\"']", text.strip()):
        raise ValueError(f"{example}, not {quoted(text)}")
    if parts.query or parts.fragment:
        raise ValueError(f"{example}, and end before any ? or #")
    is_bare = re.fullmatch(r"([\d.]+|\[.*\]|[\w-]+(\.local)?)/?", text.strip())
    netloc = f"{parts.netloc}:{port}" if is_bare and port not in (None, 80) else parts.netloc
    return f"{parts.scheme}://{netloc}{parts.path.rstrip('/') + '/' if parts.path.strip('/') else base_path}"
