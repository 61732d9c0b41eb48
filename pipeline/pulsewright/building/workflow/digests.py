"""A rule's `params` hold digests of what its job reads, so that a change there reruns the job."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.base.plugins import METHODS
from pulsewright.building.corpus.manifest import Entry
from pulsewright.building.workflow.plan import Plan
from pulsewright.speaking.excitation.registry import find_excitation


def audio_digests(entries: Iterable[Entry]) -> dict[str, str]:
    return {entry.id: entry.audio_digest for entry in entries}


def labels_digest(plan: Plan, entries: list[Entry]) -> str:
    """Return a digest of everything that the labels of these recordings are made from."""
    reads = plan.front_end_digest if any(e.text for e in entries) else plan.manifest.reading
    sources = [(e.id, e.labels_digest, e.has_wrong_times, e.text) for e in entries]
    return digest([reads, sources])


def corpus_digest(entries: Iterable[Entry]) -> str:
    """Return a digest of these sentences' names, samples, texts and labels, wherever they lie."""
    return digest([(e.id, e.audio_digest, e.text, e.labels_digest) for e in entries])


@cache
def source_digest(excitation: str) -> str:
    """Return a digest of the folder, package or module that defines an excitation.

    A build thus notices when that source has changed, and learns the excitation again.
    """
    module = find_excitation(excitation).__module__
    top = import_module(".".join(module.split(".")[: 3 if module.startswith(METHODS) else 1]))
    files = [path for folder in getattr(top, "__path__", ()) for path in Path(folder).rglob("*.py")]
    return digest(
        [digest(path.read_bytes()) for path in sorted(files) or [Path(str(top.__file__))]]
    )
