"""Who may use the HTTP server: the key, and which other sites' pages may read its answers."""

import hmac
import ipaddress
import re
from contextlib import suppress
from urllib.parse import urlsplit

from aiohttp import web

_ANY_ORIGIN = {"Access-Control-Allow-Origin": "*", "Access-Control-Expose-Headers": "Retry-After"}


class Access:
    """With a key, whoever has it is let in. Without one, other sites' pages are kept out."""

    def __init__(self, key: str | None) -> None:
        self._key = key
        self.is_local = True
        """Whether the server listens only on loopback addresses."""

    def refusal(self, request: web.Request, needs_key: bool) -> tuple[int, str] | None:
        """Return the status and the message with which to refuse a request, if it is refused."""
        if self._key is not None:
            is_allowed = not needs_key or self._has_key(request)
            return None if is_allowed else (401, "The key is missing or wrong.")
        origin = request.headers.get("Origin", "")
        if origin.startswith(("http", "null")) and origin.partition("://")[2] != request.host:
            return 403, "Other sites' pages may not use this server, unless it has a --key."
        if self.is_local and not _is_this_computer(request.host):
            return 403, "Reach this server as localhost, or start it with a --key."
        return None

    def allows_preflight(self, request: web.Request) -> bool:
        """A browser asks without the key whether a page on another origin may send it (CORS)."""
        return self._key is not None and request.method == "OPTIONS"

    def headers(self, request: web.Request, status: int) -> dict[str, str]:
        """Return the headers that tell a browser what another origin's page may do."""
        if self._key is None:
            return {}
        if self.allows_preflight(request):
            # OpenAI's library for JavaScript sends many headers of its own.
            asked = request.headers.get("Access-Control-Request-Headers", "")
            names = re.findall(r"[\w-]+", asked, re.ASCII) or ["Authorization", "Content-Type"]
            return _ANY_ORIGIN | {
                "Access-Control-Allow-Methods": "GET, POST",
                "Access-Control-Allow-Headers": ", ".join(names),
                "Access-Control-Allow-Private-Network": "true",
                "Access-Control-Max-Age": "600",
            }
        if self._has_key(request):
            return _ANY_ORIGIN
        # A page without the key may read that it was refused, but not the names of the voices.
        return {"WWW-Authenticate": "Bearer"} | (_ANY_ORIGIN if status == 401 else {})

    def _has_key(self, request: web.Request) -> bool:
        scheme, _, given = request.headers.get("Authorization", "").partition(" ")
        key = (self._key or "").encode()
        is_right = hmac.compare_digest(given.strip().encode(errors="replace"), key)
        return scheme.lower() == "bearer" and is_right


def _is_this_computer(host: str) -> bool:
    """Another name may be a site's own, which it has pointed here."""
    with suppress(ValueError):
        name = urlsplit(f"//{host}").hostname or ""
        return name.split(".")[-1] == "localhost" or ipaddress.ip_address(name).is_loopback
    return False
