"""A sweep's jobs write to folders that its variants share. Each variant then gathers its files."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from pulsewright.base.workers import Workers


def gather_variant(sources: Mapping[str, str], folder: str, workers: Workers) -> None:
    """Fill `folder` as an ordinary build would. `sources` says where each of its files is now.

    Private files are linked to save space. The others are copied, since the user may edit them.
    """
    for name, source in workers.track(sources.items(), "gathering"):
        target = Path(folder, name)
        bring = _link if name.startswith("stages/") else shutil.copy2
        target.parent.mkdir(parents=True, exist_ok=True)
        if Path(source).is_dir():
            shutil.rmtree(target, ignore_errors=True)
            shutil.copytree(source, target, copy_function=bring)
        elif Path(source).exists():  # The user may have cleared the logs away.
            target.unlink(missing_ok=True)
            bring(source, str(target))


def _link(source: str, target: str) -> None:
    try:
        os.link(source, target)
    except OSError:  # Some file systems have no links.
        shutil.copy2(source, target)
