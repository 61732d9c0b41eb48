"""G2P models of users' lexicons, kept in the user's cache folder so that each is learned once."""

import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from pulsewright.base.digest import digest
from pulsewright.base.version import VERSION
from pulsewright.speaking.text.pronunciation.g2p.model import G2p
from pulsewright.speaking.text.words import Marked

# A smaller one is learned in about a tenth of a second.
_LEAST_WORDS = 2000
_MOST_MODELS = 8


def cached_g2p(entries: Sequence[tuple[str, Marked]]) -> G2p:
    """Where nothing can be written, it is learned each time."""
    if len(entries) < _LEAST_WORDS:
        return G2p.learn(entries)
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    folder = cache / "pulsewright" / "g2p" / digest([VERSION, entries])
    with suppress(OSError, ValueError, EOFError, LookupError):
        return G2p.load(folder)
    model = G2p.learn(entries)
    with suppress(OSError):
        _keep(model, folder)
    return model


def _keep(model: G2p, folder: Path) -> None:
    folder.parent.mkdir(parents=True, exist_ok=True)
    by_age = sorted(folder.parent.iterdir(), key=lambda each: -each.stat().st_mtime)
    for stale in (folder, *by_age[_MOST_MODELS - 1 :]):
        shutil.rmtree(stale, ignore_errors=True)
    with TemporaryDirectory(dir=folder.parent) as scratch:
        model.save(Path(scratch, "model"))
        Path(scratch, "model").rename(folder)
