"""`pulsewright serve`."""

import asyncio
import ipaddress
import signal
import warnings
from collections.abc import Sequence
from contextlib import AsyncExitStack, suppress
from importlib.util import find_spec
from pathlib import Path

from pulsewright.apps.serve.voices import Voices
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.extras import install_command

_WYOMING_PORT = 10200
_LIBRARIES = ("aiohttp", "soundfile", "soxr", "wyoming")


def run_servers(
    paths: Sequence[Path],
    host: str,
    port: int,
    key: str | None,
    wyoming: bool,
    wyoming_port: int | None,
) -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise InputError(f"Serving needs some more libraries. Run: {install_command('serve')}")
    if key is not None and not (key.isascii() and key.isprintable() and key.split() == [key]):
        raise InputError("The key must be ASCII letters, digits or punctuation, without spaces.")
    if wyoming and wyoming_port is None:
        wyoming_port = _WYOMING_PORT
    voices = Voices.load(paths)
    # Python would otherwise remember each warning for ever, so as to show it only once.
    warnings.simplefilter("always", InputWarning)
    with suppress(KeyboardInterrupt):
        asyncio.run(_serve(voices, host, port, key, wyoming_port))


async def _serve(
    voices: Voices, host: str, port: int, key: str | None, wyoming_port: int | None
) -> None:
    from pulsewright.apps.serve.http import http_server
    from pulsewright.apps.serve.jobs import Jobs
    from pulsewright.apps.serve.wyoming import wyoming_server

    jobs, stopped = Jobs(), asyncio.Event()
    with suppress(NotImplementedError):  # on Windows
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
    async with AsyncExitStack() as stack:
        option, asked = "--port", port
        try:
            http = await stack.enter_async_context(http_server(voices, jobs, host, port, key))
            lines = [f"Open http://{_shown(http[0])}/ to hear {', '.join(voices.names)}."]
            if wyoming_port is not None:
                option, asked = "--wyoming-port", wyoming_port
                bound = await stack.enter_async_context(wyoming_server(voices, jobs, host, asked))
                lines.append(f"Wyoming is at tcp://{_shown(bound[0])}")
        except (OSError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or "there is no such address"
            raise InputError(
                f"Cannot serve at {host}, port {asked}: {cause}. Choose another --host or {option}."
            ) from error
        if not all(ipaddress.ip_address(address).is_loopback for address, _ in http):
            _warn_of_others(has_key=key is not None, has_wyoming=wyoming_port is not None)
        print(*lines, "Ctrl+C stops.", sep="\n", flush=True)
        await stopped.wait()


def _shown(bound: tuple[str, int]) -> str:
    address, port = bound
    return f"[{address}]:{port}" if ":" in address else f"{address}:{port}"


def _warn_of_others(*, has_key: bool, has_wyoming: bool) -> None:
    if not has_key:
        message = "Anyone who can reach this computer can use these voices. Give --key."
        warnings.warn(message, InputWarning, stacklevel=1)
    if has_wyoming:
        message = (
            "Wyoming has no key, so it is open to all on this network. Use only one that you trust."
        )
        warnings.warn(message, InputWarning, stacklevel=1)
