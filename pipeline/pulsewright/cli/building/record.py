"""`pulsewright record` serves the recorder's page to this computer, and opens it in a browser."""

import os
import shlex
import sys
import threading
import webbrowser
from contextlib import AsyncExitStack, suppress
from pathlib import Path

from pulsewright.apps.recorder.memory import opened
from pulsewright.apps.recorder.prompts import ENOUGH_SENTENCES
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.setup import set_up
from pulsewright.apps.recorder.website import RecorderSite
from pulsewright.apps.web.server import PortError, Server, run
from pulsewright.base.bundled import as_typed
from pulsewright.building.workflow.driver import kept_driver

_LOOPBACK = "127.0.0.1"
# A browser remembers its leave to use the microphone, and any unsaved take, by the port.
_USUAL_PORT = 8642


def run_record(
    folder: Path,
    language: str | None,
    prompts: Path | None,
    base: str | None,
    port: int | None,
    cores: int,
) -> None:
    async def start(stack: AsyncExitStack) -> None:
        address = await _listen(site, stack, port, setup.options.port)
        setup.options.model_copy(update={"port": site.port}).write(setup.folder)
        page = f"http://{address}/{site.secret}/"
        print(f"Open {page} to record. Press Ctrl+C when you are done.")
        if adapted := session.base():
            print(
                f"The voice will be adapted from the voice {shlex.quote(as_typed(adapted))}, so "
                f"{ENOUGH_SENTENCES} sentences are enough. `--base none` turns that off."
            )
        print(f"Takes are saved in {shlex.quote(str(setup.folder))}.", flush=True)
        # Without a screen, Python would start a text browser in this terminal.
        if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {*os.environ}:
            threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()

    setup = set_up(folder, language, prompts, base)
    # The driver loads its libraries while the speaker reads.
    with opened(setup.folder) as marks, kept_driver():
        site = RecorderSite(session := Session(setup, marks), cores)
        run(start)


async def _listen(site: Server, stack: AsyncExitStack, port: int | None, last: int | None) -> str:
    """Listen at the port that was given, or else at the folder's last one, or else at any."""
    if port is None:
        with suppress(PortError):
            return await site.listen(stack, _LOOPBACK, last or _USUAL_PORT, "--port")
        if last:
            print(
                f"Port {last}, which this folder had last, is taken. If takes are waiting in "
                f"the browser, they are saved when you next record with --port {last}.",
                file=sys.stderr,
            )
    return await site.listen(stack, _LOOPBACK, port or 0, "--port")
