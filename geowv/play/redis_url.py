"""Connects to the Redis URL that --rooms names, and explains what is wrong with a bad one.

The URL may hold a password, so no message repeats the URL.
"""

import re
from typing import TYPE_CHECKING
from urllib.parse import parse_qs, unquote, urlsplit

if TYPE_CHECKING:
    from redis import Redis

SCHEMES = ("redis://", "rediss://", "unix://")
PATIENCE = 4  # seconds to wait for a connection, or for a reply
_REPLY_FORMAT_OPTION = re.compile("protocol=|decode_responses=|legacy_responses=|encoding")
_CREDENTIAL_OPTION = re.compile(r"(^|&)(password|username)=[^&]*")
_SETTING = "The Redis URL of --rooms or GEOWV_ROOMS"
_ESCAPING_HINT = "In a password, write / ? # @ [ ] as %2F %3F %23 %40 %5B %5D."


def _check_syntax(url: str) -> None:
    """Raises ValueError if the URL is malformed.

    The usual cause is a password with a / ? or # in it. That ends the address early, and the
    password's pieces would pass for a port, a database or an option.
    """
    try:
        parts = urlsplit(url)
        _ = parts.port  # Reading the port checks it.
    except ValueError:
        raise ValueError(f"{_SETTING} has no usable host and port. {_ESCAPING_HINT}") from None

    other_options = _CREDENTIAL_OPTION.sub("", parts.query)
    after_host = parts.path + other_options + parts.fragment
    if parts.netloc and "@" in after_host:
        raise ValueError(f"{_SETTING} has an @ after its host. {_ESCAPING_HINT}")
    if parts.scheme != "unix" and not re.fullmatch(r"[\d/]*", parts.path):
        raise ValueError(f"{_SETTING} must end in the number of a database, such as /0.")


def _without_reply_format(url: str) -> str:
    """The URL without the options that change the format of Redis's replies.

    A URL that other programs share may have them, but Dash's storage reads only the usual format.
    """
    address, _, query = url.partition("?")
    options = [option for option in query.split("&") if not _REPLY_FORMAT_OPTION.match(option)]
    return f"{address}?{'&'.join(options)}"


def cause(error: BaseException, url: str) -> str:
    """An error's type and message for the log, with the URL's passwords masked.

    Redis may quote a command that it refuses, password and all.
    """
    parts = urlsplit(url)
    passwords = [unquote(parts.password or ""), *parse_qs(parts.query).get("password", [])]
    message = f"{type(error).__name__}: {error}"
    for password in passwords:
        if password:
            message = message.replace(password, "***")
    return message


def client(url: str) -> "Redis":
    """A Redis client for the URL, which has been tried with one write.

    Raises ValueError if the URL can never work, and redis.RedisError if Redis cannot be used just
    now.
    """
    import redis  # Imported only when needed, since it costs each worker memory.

    _check_syntax(url)
    try:
        connected = redis.Redis.from_url(
            _without_reply_format(url), socket_connect_timeout=PATIENCE, socket_timeout=PATIENCE
        )
        connected.set("geowv:check", "", ex=1)
    except (TypeError, ValueError, AttributeError) as error:
        raise ValueError(
            f"{_SETTING} has an option that Redis's client cannot use ({cause(error, url)})"
        ) from None
    except (redis.AuthenticationError, redis.exceptions.NoPermissionError) as error:
        raise ValueError(
            f"{_SETTING} has a password or user that Redis refuses ({cause(error, url)})"
        ) from None
    except redis.ResponseError as error:
        if not re.search(r"\b(DB index|SELECT)\b", str(error)):
            raise
        raise ValueError(
            f"{_SETTING} names a database that Redis does not have ({cause(error, url)})"
        ) from None
    return connected


def warning(url: str) -> str:
    """A message that says why Redis cannot be used just now, or "" if it can.

    That is no reason to stop the server, since Redis may start later. A URL that can never work
    raises ValueError.
    """
    import redis

    try:
        client(url).close()
    except redis.RedisError as error:
        return f"Redis cannot be used, so rooms wait until it can ({cause(error, url)})"
    return ""
