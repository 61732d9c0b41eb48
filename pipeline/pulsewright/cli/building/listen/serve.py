"""`pulsewright listen serve`."""

import logging
from pathlib import Path
from typing import Any

from waitress.server import create_server

from pulsewright.base.errors import InputError
from pulsewright.listening.design import read_design
from pulsewright.listening.website import MAX_POST_BYTES, Website

# A browser keeps up to six connections open.
_CONNECTIONS = 900
_THREADS = 8


def run_serve(test: Path, host: str, port: int) -> None:
    design = read_design(test)
    for system in design.stimuli.values():
        for path in (test / stimulus.file for stimulus in system.values()):
            if not path.is_file():
                raise InputError(f"{path}: is missing. Copy the test's whole folder.")
    app = Website(test, design).app
    # It would warn whenever a request has to wait for a thread.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    try:
        server: Any = create_server(
            app,
            host=host,
            port=port,
            threads=_THREADS,
            connection_limit=_CONNECTIONS,
            max_request_body_size=MAX_POST_BYTES,
            max_request_header_size=MAX_POST_BYTES,
            asyncore_use_poll=True,
        )
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or "there is no such address"
        raise InputError(
            f"Cannot serve at {host}, port {port}: {cause}. Choose another --host or --port."
        ) from error
    # A name such as localhost may stand for several addresses.
    bound = getattr(server, "effective_listen", None)
    address, number = bound[0] if bound else (server.effective_host, server.effective_port)
    shown = f"[{address}]" if ":" in address else address
    print(f"Serving at http://{shown}:{number}/ until you press Ctrl+C.", flush=True)
    server.run()
