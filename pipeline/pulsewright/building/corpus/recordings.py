"""Reading the samples of a manifest's entries."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from pulsewright.base.arrays import Signal
from pulsewright.building.corpus.decoding.audio import read_audio, read_stretches, upright
from pulsewright.building.corpus.manifest import Entry, Manifest


def read_entries(manifest: Manifest, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Signal]]:
    """Each at its own rate, and upright. Stretches that follow each other take one pass."""
    for (audio, channel), group in groupby(entries, lambda entry: (entry.audio, entry.channel)):
        path = manifest.path(audio)
        for run in _rising_runs(group):
            spans = [(e.start, e.start + e.seconds) for e in run if e.start is not None]
            wholes = (read_audio(path, channel) for _ in run)
            sounds = read_stretches(path, spans, channel) if spans else wholes
            for entry, (samples, _) in zip(run, sounds, strict=True):
                yield entry, upright(samples)


def _rising_runs(entries: Iterable[Entry]) -> list[list[Entry]]:
    found: list[list[Entry]] = []
    for entry in entries:
        if not found or (entry.start or 0) < (found[-1][-1].start or 0):
            found.append([])
        found[-1].append(entry)
    return found
