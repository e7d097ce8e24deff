"""The addresses at which a server can be reached. They come from this computer's interfaces, and no packet is sent."""

import ipaddress
import re
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

import ifaddr

from geowv.scenario.reading import quoted

_EVERYWHERE = ("0.0.0.0", "::", "")
_VIRTUAL = re.compile(r"docker|br-|bridge|veth|virbr|vmnet|vbox|u?tun|tap|wg|tailscale|zt|.*(virtual|vpn)", re.I)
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


def _network_hosts(with_ipv6: bool) -> list[str]:
    """The likeliest first. They are read anew each time, since a laptop changes networks."""
    found = [
        (
            bool(_VIRTUAL.match(adapter.nice_name)),
            ipaddress.ip_address(each.ip if isinstance(each.ip, str) else each.ip[0]),
        )
        for adapter in ifaddr.get_adapters()
        for each in adapter.ips
    ]
    found.sort(key=lambda pair: (pair[0], pair[1].version))
    return [str(ip) for _, ip in found if not (ip.is_loopback or ip.is_link_local) and (with_ipv6 or ip.version == 4)]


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

    def network_urls(self) -> list[str]:
        if self.host in _EVERYWHERE:
            return [self._url(host) for host in _network_hosts(with_ipv6=self.host == "::")]
        return [self.own_url] if self.for_others else []


def read_public_url(text: str, base_path: str) -> str:
    """The address of the dashboard's first page. It may leave out http:// and the base path."""
    example = "must be like https://example.edu/queues/ or 192.168.1.20:8050"
    if "@" in text:  # the message must not repeat a password
        raise ValueError(f"{example}, without a user or password")
    try:
        parts = urlsplit(text.strip() if "://" in text else f"http://{text.strip()}")
        usable = parts.scheme in ("http", "https") and _HOST.fullmatch(parts.hostname or "") and parts.port != 0
    except ValueError:
        usable = False
    if not usable or len(text) > 300 or re.search(r"[\s<>\"']", text.strip()):
        raise ValueError(f"{example}, not {quoted(text)}")
    if parts.query or parts.fragment:
        raise ValueError(f"{example}, and end before any ? or #")
    return f"{parts.scheme}://{parts.netloc}{parts.path.rstrip('/') + '/' if parts.path.strip('/') else base_path}"
