"""Serving a page with waitress."""

import logging
from typing import Any

from flask import Flask
from waitress.server import create_server

from pulsewright.base.errors import InputError

# A browser keeps up to six connections open.
_CONNECTIONS = 900
_THREADS = 8
_MAX_HEADER_BYTES = 32_768


def bound_server(app: Flask, host: str, port: int, options: str) -> tuple[Any, str]:
    """A server that is yet to `run`, and its address. `options` are those that choose that."""
    # It would warn whenever a request has to wait for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server: Any = create_server(
            app,
            host=host,
            port=port,
            threads=_THREADS,
            connection_limit=_CONNECTIONS,
            max_request_body_size=app.config["MAX_CONTENT_LENGTH"],
            max_request_header_size=_MAX_HEADER_BYTES,
            asyncore_use_poll=True,
        )
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "there is no such address"
        raise InputError(
            f"Cannot serve at {host}, port {port}: {cause}. Choose another {options}."
        ) from error
    # A name such as localhost may stand for several addresses.
    bound = getattr(server, "effective_listen", None)
    address, number = bound[0] if bound else (server.effective_host, server.effective_port)
    return server, f"http://{f'[{address}]' if ':' in address else address}:{number}/"
