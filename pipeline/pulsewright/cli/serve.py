"""`pulsewright serve` starts the HTTP server, and the Wyoming one if it is wanted."""

import gc
import re
import warnings
from collections.abc import Sequence
from contextlib import AsyncExitStack
from importlib.util import find_spec
from pathlib import Path

from pulsewright.apps.serve.voices import Voices
from pulsewright.apps.web.server import run
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.extras import install_command

# Home Assistant's own speech servers use this port.
_WYOMING_PORT = 10200
_NO_KEY = "Anyone who can reach this computer can use these voices. Give --key."
_OPEN = "Wyoming has no key, so it is open to all on this network. Use only one that you trust."


def run_servers(
    paths: Sequence[Path],
    host: str,
    port: int,
    key: str | None,
    wyoming: bool,
    wyoming_port: int | None,
) -> None:
    if not all(map(find_spec, ("aiohttp", "soundfile", "soxr", "wyoming"))):
        raise InputError(f"Serving needs some more libraries. Run: {install_command('serve')}")
    from pulsewright.apps.serve.http import SpeechSite
    from pulsewright.apps.serve.jobs import Jobs
    from pulsewright.apps.serve.wyoming import WyomingServer

    if key is not None and not re.fullmatch("[!-~]+", key):
        raise InputError("The key must be ASCII letters, digits or punctuation, without spaces.")
    if wyoming and wyoming_port is None:
        wyoming_port = _WYOMING_PORT
    voices, jobs = Voices.load(paths), Jobs()
    # Python would otherwise remember each warning for ever, so as to show it only once.
    warnings.simplefilter("always", InputWarning)

    async def start(stack: AsyncExitStack) -> None:
        site = SpeechSite(voices, jobs, key)
        address = await site.listen(stack, host, port, "--host or --port")
        lines = [f"Open http://{address}/ to hear {', '.join(voices.names)}."]
        if key is None and not site.is_local:
            warnings.warn(_NO_KEY, InputWarning, stacklevel=1)
        if wyoming_port is not None:
            server = WyomingServer(voices, jobs)
            address = await server.listen(stack, host, wyoming_port, "--host or --wyoming-port")
            lines.append(f"Wyoming is at tcp://{address}")
            if not server.is_local:
                warnings.warn(_OPEN, InputWarning, stacklevel=1)
        print(*lines, "Ctrl+C stops.", sep="\n", flush=True)

    run(start)
    # soxr would report the resampler of each stream that was cut short as a leak.
    gc.collect()
