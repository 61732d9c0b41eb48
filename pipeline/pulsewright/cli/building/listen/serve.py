"""`pulsewright listen serve`."""

from pathlib import Path

from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.website import Website
from pulsewright.base.errors import InputError
from pulsewright.cli.building.serving import bound_server


def run_serve(test: Path, host: str, port: int) -> None:
    design = read_design(test)
    for system in design.stimuli.values():
        for path in (test / stimulus.file for stimulus in system.values()):
            if not path.is_file():
                raise InputError(f"{path}: is missing. Copy the test's whole folder.")
    server, address = bound_server(Website(test, design).app, host, port, "--host or --port")
    print(f"Serving at {address} until you press Ctrl+C.", flush=True)
    server.run()
