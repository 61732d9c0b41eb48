"""`pulsewright listen serve` serves a test to listeners' browsers."""

from contextlib import AsyncExitStack
from pathlib import Path

from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.website import ListeningSite
from pulsewright.apps.web.server import run


def run_serve(test: Path, host: str, port: int) -> None:
    async def start(stack: AsyncExitStack) -> None:
        site = ListeningSite(test, read_design(test))
        address = await site.listen(stack, host, port, "--host or --port")
        print(f"Serving at http://{address}/ until you press Ctrl+C.", flush=True)

    run(start)
