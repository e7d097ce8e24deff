"""A Redis URL from --rooms: its client, and what is wrong with it. No message repeats the URL, which has a password."""

import re
from typing import TYPE_CHECKING
from urllib.parse import parse_qs, unquote, urlsplit

if TYPE_CHECKING:
    from redis import Redis

SCHEMES = ("redis://", "rediss://", "unix://")
PATIENCE = 4  # seconds
_FORM_OF_REPLIES = re.compile("protocol=|decode_responses=|legacy_responses=|encoding")
_SETTING = "The Redis URL of --rooms or GEOWV_ROOMS"


def _check_form(url: str) -> None:
    """A password with a / ? or # in it ends the address early, and would pass for a port, a database or an option."""
    escaping = "In a password, write / ? # @ [ ] as %2F %3F %23 %40 %5B %5D."
    try:
        parts = urlsplit(url)
        _ = parts.port
    except ValueError:
        raise ValueError(f"{_SETTING} has no usable host and port. {escaping}") from None
    options = re.sub(r"(^|&)(password|username)=[^&]*", "", parts.query)
    if parts.netloc and "@" in parts.path + options + parts.fragment:
        raise ValueError(f"{_SETTING} has an @ after its host. {escaping}")
    if parts.scheme != "unix" and not re.fullmatch(r"[\d/]*", parts.path):
        raise ValueError(f"{_SETTING} must end in the number of a database, such as /0.")


def _with_usual_replies(url: str) -> str:
    """A URL that other programs share may ask for replies in another form, which Dash's storage cannot read."""
    start, _, query = url.partition("?")
    return (
        f"{start}?{'&'.join(each for each in query.split('&') if not _FORM_OF_REPLIES.match(each))}"
    )


def cause(error: Exception, url: str) -> str:
    """For the log. Redis may quote a command that it refuses, password and all."""
    parts, said = urlsplit(url), f"{type(error).__name__}: {error}"
    for secret in filter(
        None, [unquote(parts.password or ""), *parse_qs(parts.query).get("password", [])]
    ):
        said = said.replace(secret, "***")
    return said


def client(url: str) -> "Redis":
    """Raises ValueError if the URL can never work, and redis.RedisError if Redis cannot be used just now."""
    import redis  # only now, since it costs each worker memory

    _check_form(url)
    usual = _with_usual_replies(url)
    try:
        connected = redis.Redis.from_url(
            usual, socket_connect_timeout=PATIENCE, socket_timeout=PATIENCE
        )
        connected.set("geowv:check", "", ex=1)
    except (TypeError, ValueError, AttributeError) as fault:
        raise ValueError(
            f"{_SETTING} has an option that Redis's client cannot use ({cause(fault, url)})"
        ) from None
    except (redis.AuthenticationError, redis.exceptions.NoPermissionError) as fault:
        raise ValueError(
            f"{_SETTING} has a password or user that Redis refuses ({cause(fault, url)})"
        ) from None
    except redis.ResponseError as fault:
        if not re.search(r"\b(DB index|SELECT)\b", str(fault)):
            raise
        raise ValueError(
            f"{_SETTING} names a database that Redis does not have ({cause(fault, url)})"
        ) from None
    return connected


def warning(url: str) -> str:
    """Why Redis cannot be used just now, if it cannot. That is no reason to stop, since it may start after us."""
    import redis

    try:
        client(url).close()
    except redis.RedisError as fault:
        return f"Redis cannot be used, so rooms wait until it can ({cause(fault, url)})"
    return ""
