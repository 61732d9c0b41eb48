"""The only jobs that read the corpus's audio, and the files in which they leave it for the rest."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Signal
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.acoustics.treatment import Treatment
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.recordings import read_entries
from pulsewright.building.corpus.utterances.endpoints import span_slice
from pulsewright.dsp.resampling import resample


def store_speech(
    *,
    manifest: Manifest,
    recordings: Collection[str],
    sample_rate: int,
    gain_db: int,
    sittings: Sequence[tuple[Treatment, list[str]]],
    speech: Path,
    workers: Workers,
) -> None:
    """Store recordings at the voice's rate and level. `sittings` are cleaned or evened out too."""
    entries = [entry for entry in manifest.entries if entry.id in recordings]
    entries.sort(key=lambda entry: (entry.audio, entry.start or 0))
    read = zip(workers.track(entries, "reading"), read_entries(manifest, entries), strict=True)
    workers.note(f"gain: {gain_db:+} dB")
    gain = 10 ** (gain_db / 20)
    by_id: dict[str, Signal] = {
        entry.id: resample(gain * samples, entry.sample_rate, sample_rate).astype(np.float32)
        for _, (entry, samples) in read
    }
    for treatment, ids in workers.track(sittings, "cleaning"):
        from pulsewright.building.analysis.cleaning.cleaner import treat

        workers.note(f"{len(ids)} recordings from {ids[0]} on: {treatment}")
        by_id.update(zip(ids, treat([by_id[n] for n in ids], sample_rate, treatment), strict=True))
    arrays = {str(number): by_id[name] for number, name in enumerate(recordings)}
    spans = {entry.id: entry.acoustics.speech_span for entry in entries}
    write_archive(speech, arrays, {"ids": list(recordings), "spans": spans})


class StoredSpeech(Mapping[str, Signal]):
    """By id. Each recording is read when it is asked for."""

    def __init__(self, *paths: Path) -> None:
        self._places = {
            name: (path, str(number))
            for path in paths
            for number, name in enumerate(read_header(path)["ids"])
        }

    def __getitem__(self, name: str) -> Signal:
        path, key = self._places[name]
        return read_arrays(path, f"{key}.")[key].astype(np.float64)

    def without_noises(self, name: str, sample_rate: int) -> Signal:
        """Return a recording without the beeps, taps or breaths that seem to be at its ends."""
        spans = read_header(self._places[name][0]).get("spans", {})
        return self[name][span_slice(spans.get(name), sample_rate)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)
