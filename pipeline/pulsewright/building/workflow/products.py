"""The files of a build that are for its user, and what a rerun must keep of them.

Snakemake deletes a job's outputs before it runs the job, whole folders included. So the build notes
what each job made: it can then refuse to delete anything else, and give permissions back.
"""

import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import permissions_of, set_permissions, write_json
from pulsewright.base.digest import digest
from pulsewright.base.folders import visible
from pulsewright.base.outputs import Output
from pulsewright.building.corpus.finding.layout import BUILD_MARK

PRODUCTS = (
    *("voice.pwv", "report.html", "scores.json", "manifest.json"),
    *("alignments", "samples", "natural"),
)


def present_products(out: Path) -> list[Output]:
    """Return the files that a rerun may replace, each with the test of whether a build made it."""
    outputs = []
    for name in PRODUCTS:
        # Without digests its job has not finished, and all that is there is the job's own.
        made = _read(_digests_file(out, name))

        def is_own(path: Path, made: dict[str, Any] = made) -> bool:
            return not made or made.get(_key(path, out)) == digest(path.read_bytes())

        outputs += [Output(path, is_own) for path in _walk(out / name) if path.is_file()]
    return outputs


def note_permissions(out: Path) -> None:
    """Note them before any product is deleted. Those that a killed build noted still hold."""
    paths = (path for name in PRODUCTS for path in _walk(out / name))
    present = {_key(path, out): permissions_of(path) for path in paths}
    write_json(_permissions_file(out), _read(_permissions_file(out)) | present)


@contextmanager
def producing(outputs: Iterable[str]) -> Iterator[None]:
    """Enclose a job that writes these `outputs`. Jobs run in the build's folder."""
    out, names = Path(), [name for name in outputs if name in PRODUCTS]
    for name in names:
        _digests_file(out, name).unlink(missing_ok=True)
    yield
    for name in names:
        paths, permissions = [*_walk(out / name)], _read(_permissions_file(out))
        made = {_key(path, out): digest(path.read_bytes()) for path in paths if path.is_file()}
        write_json(_digests_file(out, name), made)
        for path in paths:
            if kept := permissions.get(_key(path, out)):
                set_permissions(path, *kept)


def _walk(path: Path) -> Iterator[Path]:
    if path.exists():
        yield path
        for child in visible(path) if path.is_dir() else ():
            yield from _walk(child)


def _key(path: Path, out: Path) -> str:
    return str(path.relative_to(out))


def _digests_file(out: Path, product: str) -> Path:
    return out / BUILD_MARK / "made" / f"{product}.json"


def _permissions_file(out: Path) -> Path:
    return out / BUILD_MARK / "permissions.json"


def _read(path: Path) -> dict[str, Any]:
    return json.loads(path.read_bytes()) if path.is_file() else {}
