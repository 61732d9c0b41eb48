"""The corpus stage: the manifest, which the plan has already checked."""

from pathlib import Path

from pulsewright.base.atomic import write_json
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.manifest import Manifest


def write_manifest(*, checked: Manifest, manifest: Path, workers: Workers) -> None:
    for skipped in checked.skipped:
        workers.note(f"left out: {skipped.reason}")
    write_json(manifest, checked.to_json())
