"""The addresses at which a server can be reached.

They are read from this computer's network interfaces, and no packet is sent.
"""

import ipaddress
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import SplitResult, urlsplit

import ifaddr

from geowv.scenario.reading import quoted

VIRTUAL_ADDRESS_WARNING = (
    "This address is that of a virtual network, such as a VPN's or Docker's, which students can "
    "seldom reach. Connect this computer to their network, or name another address."
)

_ALL_INTERFACES = ("0.0.0.0", "::", "")  # the hosts that mean "listen on every interface"

# The names of virtual interfaces: by how they start, and by a word anywhere in them.
_VIRTUAL_INTERFACE = re.compile(
    r"docker|br-|bridge|veth|virbr|vmnet|vbox|tap|wg|tailscale|zt|gpd|ppp|lx[cd]|incus|podman|cni"
    r"|flannel|ipsec|nordlynx"
    r"|.*(virtual|vpn|tun|wireguard|wintun|zerotier|anyconnect|pangp)",
    re.IGNORECASE,
)
# The loopback interface is known by its name, because WSL2 gives it an ordinary address too.
_LOOPBACK_INTERFACE = re.compile(r"lo\d*(:|$)|.*loopback", re.IGNORECASE)

# Linux lists its routes in this file. These are its columns, after the interface's name.
_ROUTES = Path("/proc/net/route")
_DESTINATION = 1
_METRIC = 6
_MASK = 7
_ANY_ADDRESS = "00000000"

_HOST = re.compile(r"[\w-]+(\.[\w-]+)*\.?|[0-9a-f.]*:[0-9a-f:.]+")  # a name, IPv4 or IPv6
_BARE_HOST = re.compile(r"([\d.]+|\[.*\]|[\w-]+(\.local)?)/?")  # an IP address or a local name
_UNSAFE_IN_A_URL = re.compile(r"[\s<>\"']")
_LONGEST_URL = 300
_URL_ADVICE = "must be like https://example.edu/queues/ or 192.168.1.20:8050"


class _NetworkAddress(NamedTuple):
    """An IP address at which other computers may reach this one."""

    host: str
    version: int  # 4 or 6
    is_virtual: bool
    has_default_route: bool


def is_local(host: str) -> bool:
    """Whether `host` means "this computer" to whoever uses it, as localhost does."""
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
    return address.is_loopback or address.is_unspecified


def in_container() -> bool:
    """Whether this process runs in Docker or Podman, each of which leaves a file to say so."""
    return any(Path(marker).exists() for marker in ("/.dockerenv", "/run/.containerenv"))


def _default_interface() -> str:
    """The name of the default route's interface. It is "" if unknown, as it is outside Linux."""
    try:
        lines = _ROUTES.read_text(encoding="ascii").splitlines()
    except (OSError, ValueError):
        return ""

    default_routes = []
    for line in lines[1:]:  # the first is a header
        columns = line.split()
        if columns[_DESTINATION] == _ANY_ADDRESS and columns[_MASK] == _ANY_ADDRESS:
            default_routes.append((int(columns[_METRIC]), columns[0]))
    if not default_routes:
        return ""
    _lowest_metric, interface = min(default_routes)
    return interface


def _interface_addresses() -> Iterator[_NetworkAddress]:
    """Every address of this computer, except those for loopback and the link-local ones."""
    default_interface = _default_interface()
    for adapter in ifaddr.get_adapters():
        name = adapter.nice_name
        if _LOOPBACK_INTERFACE.match(name):
            continue
        for entry in adapter.ips:
            # ifaddr gives IPv4 as text, and IPv6 as a tuple that starts with the text.
            ip = ipaddress.ip_address(entry.ip if isinstance(entry.ip, str) else entry.ip[0])
            if not (ip.is_loopback or ip.is_link_local):
                yield _NetworkAddress(
                    host=str(ip),
                    version=ip.version,
                    is_virtual=bool(_VIRTUAL_INTERFACE.match(name)),
                    has_default_route=name == default_interface,
                )


def _network_addresses(with_ipv6: bool) -> list[_NetworkAddress]:
    """This computer's addresses, starting with the one that students are likeliest to reach.

    They are read anew on every call, since a laptop changes networks.
    """
    addresses = [each for each in _interface_addresses() if with_ipv6 or each.version == 4]
    addresses.sort(key=lambda each: (each.is_virtual, not each.has_default_route, each.version))
    by_host = {address.host: address for address in addresses}  # two interfaces may share one
    return list(by_host.values())


class Listening(NamedTuple):
    """Where the server listens, and the URLs that follow from that."""

    host: str
    port: int
    base_path: str

    @property
    def accepts_other_computers(self) -> bool:
        """Whether other computers may connect."""
        return self.host in _ALL_INTERFACES or not is_local(self.host)

    @property
    def own_url(self) -> str:
        """The URL to open on this computer."""
        return self._url("localhost" if self.host in _ALL_INTERFACES else self.host)

    @property
    def only_virtual(self) -> bool:
        """Whether the server listens on every interface, and all its addresses are virtual."""
        if self.host not in _ALL_INTERFACES:
            return False
        addresses = self._addresses()
        return bool(addresses) and all(address.is_virtual for address in addresses)

    def network_urls(self) -> list[str]:
        """The URLs to open on other computers, the likeliest first."""
        if self.host in _ALL_INTERFACES:
            return [self._url(address.host) for address in self._addresses()]
        if self.accepts_other_computers:
            return [self.own_url]
        return []

    def _addresses(self) -> list[_NetworkAddress]:
        return _network_addresses(with_ipv6=self.host == "::")

    def _url(self, host: str) -> str:
        if ":" in host:  # IPv6
            host = f"[{host}]"
        return f"http://{host}:{self.port}{self.base_path}"


def _split_web_url(text: str) -> SplitResult | None:
    """The parts of an http or https URL, which may lack its http://. None if it is no such URL."""
    if _UNSAFE_IN_A_URL.search(text):
        return None
    try:
        parts = urlsplit(text if "://" in text else f"http://{text}")
        port = parts.port  # raises ValueError if it is no port's number
    except ValueError:
        return None
    has_host = _HOST.fullmatch(parts.hostname or "")
    if parts.scheme in ("http", "https") and has_host and port != 0:
        return parts
    return None


def read_public_url(text: str, base_path: str, port: int | None = None) -> str:
    """Checks and completes a typed public URL, which is that of the dashboard's first page.

    The text may leave out http:// and the base path. A computer's IP address or local name, with
    nothing around it, means the server's own `port`. A ValueError's message starts with "must be",
    so that the caller can put a name before it.
    """
    if "@" in text:  # the message must not repeat a password
        raise ValueError(f"{_URL_ADVICE}, without a user or password")
    parts = _split_web_url(text.strip())
    if parts is None or len(text) > _LONGEST_URL:
        raise ValueError(f"{_URL_ADVICE}, not {quoted(text)}")
    if parts.query or parts.fragment:
        raise ValueError(f"{_URL_ADVICE}, and end before any ? or #")

    host_and_port = parts.netloc
    if _BARE_HOST.fullmatch(text.strip()) and port not in (None, 80):
        host_and_port += f":{port}"
    has_own_path = bool(parts.path.strip("/"))
    path = parts.path.rstrip("/") + "/" if has_own_path else base_path
    return f"{parts.scheme}://{host_and_port}{path}"
