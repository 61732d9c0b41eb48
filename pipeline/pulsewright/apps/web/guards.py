"""These checks tell who sends a request. A site's `guard` uses the ones that it needs."""

import hmac
import ipaddress
import re
from contextlib import suppress
from urllib.parse import urlsplit

from aiohttp import web

_ANY_ORIGIN = {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Retry-After"}


def names_this_computer(request: web.Request) -> bool:
    """Check the Host header, since a site can point its own name here (DNS rebinding)."""
    with suppress(ValueError):
        name = urlsplit(f"//{request.host}").hostname or ""
        return name.split(".")[-1] == "localhost" or ipaddress.ip_address(name).is_loopback
    return False


def is_from_own_page(request: web.Request) -> bool:
    return request.headers.get("Origin", "").partition("://")[2] == request.host


def is_from_other_site(request: web.Request) -> bool:
    """Tell whether another site's page sent it. A program or a browser's extension is no site."""
    is_page = request.headers.get("Origin", "").startswith(("http", "null"))
    return is_page and not is_from_own_page(request)


def is_secret(given: str, secret: str) -> bool:
    """Compare in constant time, so that the delay of a refusal tells nothing of the secret."""
    return hmac.compare_digest(given.encode(errors="backslashreplace"), secret.encode())


def has_key(request: web.Request, key: str) -> bool:
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    return scheme.lower() == "bearer" and is_secret(given.strip(), key)


def cors_headers(request: web.Request, status: int, key: str) -> dict[str, str]:
    """Return the headers that let a page of any origin use a server, if the page has its key."""
    if request.method == "OPTIONS":
        # OpenAI's library for JavaScript sends many headers of its own.
        asked = request.headers.get("Access-Control-Request-Headers", "")
        names = re.findall(r"[\w-]+", asked, re.ASCII) or ["Authorization", "Content-Type"]
        return _ANY_ORIGIN | {
            "Access-Control-Allow-Methods": "GET, POST",
            "Access-Control-Allow-Headers": ", ".join(names),
            "Access-Control-Allow-Private-Network": "true",
            "Access-Control-Max-Age": "600",
        }
    if has_key(request, key):
        return _ANY_ORIGIN
    # A page without the key may read that it was refused, but no other answer.
    return {"WWW-Authenticate": "Bearer"} | (_ANY_ORIGIN if status == 401 else {})
