"""The extract stage stores the corpus's audio for all later jobs, and measures its features."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import numpy as np
import scipy.fft  # noqa: F401  The server of jobs then loads it, and not each job for itself.

from pulsewright.base.archive import arrays_in, read_header, write_archive
from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.catalogue import MEASURES, PitchSettings, Subject
from pulsewright.building.analysis.pitch import PitchRange, speaker_range, speech_f0
from pulsewright.building.analysis.store import read_features, write_features
from pulsewright.building.corpus.acoustics.endpoints import span_slice
from pulsewright.building.corpus.manifest import Manifest, read_entries
from pulsewright.building.workflow.shards import TreatedPart
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.resampling import resample
from pulsewright.speaking.model.streams import PITCH


def store_speech(
    manifest: Manifest,
    sample_rate: int,
    gain_db: int,
    parts: Sequence[TreatedPart],
    speech: Path,
    workers: Workers,
) -> None:
    """Store recordings at the voice's rate and level. Clean or even out the `parts` too."""
    entries = sorted(manifest.entries, key=lambda entry: (entry.audio, entry.start or 0))
    read = zip(workers.track(entries, "reading"), read_entries(manifest, entries), strict=True)
    workers.note(f"gain: {gain_db:+} dB")
    gain = 10 ** (gain_db / 20)
    by_id: dict[str, Signal] = {
        entry.id: resample(gain * samples, entry.sample_rate, sample_rate).astype(np.float32)
        for _, (entry, samples) in read
    }
    for treatment, ids in workers.track(parts, "cleaning"):
        from pulsewright.building.analysis.cleaning.cleaner import treat

        workers.note(f"{len(ids)} recordings from {ids[0]} on: {treatment}")
        by_id.update(zip(ids, treat([by_id[n] for n in ids], sample_rate, treatment), strict=True))
    spans = {entry.id: entry.acoustics.speech_span for entry in manifest.entries}
    arrays = {str(number): by_id[name] for number, name in enumerate(spans)}
    write_archive(speech, arrays, {"spans": spans, "sample_rate": sample_rate})


class StoredSpeech(Mapping[str, Signal]):
    """This maps ids to recordings, each of which is read only when it is asked for."""

    def __init__(self, *paths: Path) -> None:
        self._opened = lru_cache(1)(ZipFile)  # Opening takes longer than reading a recording.
        self._places: dict[str, tuple[Path, int, list[float] | None]] = {}
        for path, header in zip(paths, map(read_header, paths), strict=True):
            self.sample_rate: int = header["sample_rate"]
            for number, (name, span) in enumerate(header["spans"].items()):
                self._places[name] = path, number, span

    def __getitem__(self, name: str) -> Signal:
        path, number, _ = self._places[name]
        return arrays_in(self._opened(path), f"{number}.")[str(number)].astype(np.float64)

    def without_noises(self, name: str) -> Signal:
        """Return a recording without the beeps, taps or breaths that seem to be at its ends."""
        return self[name][span_slice(self._places[name][2], self.sample_rate)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


def find_range(
    folder: str,
    speech: list[Path],
    ids: Mapping[str, Collection[str]],
    settings: PitchSettings,
    pitch_range: Path,
    workers: Workers,
) -> None:
    """Write the range of each speaker in `ids`, and one range that holds them all."""
    stored, ranges = StoredSpeech(*speech), {}
    for speaker, own in ids.items():
        names = workers.track(own, "finding the pitch range")
        sample = (stored.without_noises(name) for name in names)
        if found := speaker_range(sample, stored.sample_rate):
            ranges[speaker] = _limited(found, settings, folder)
    if not ranges:
        raise InputError(f"{folder}: has no voiced speech. Check that the recordings are speech.")
    floors, ceilings = zip(*ranges.values(), strict=True)
    write_json(pitch_range, PitchRange(min(floors), max(ceilings))._asdict() | {"speakers": ranges})


def _limited(found: PitchRange, settings: PitchSettings, folder: str) -> PitchRange:
    floor, ceiling = settings.floor_hz or found.floor_hz, settings.ceiling_hz or found.ceiling_hz
    if ceiling < 1.5 * floor:
        raise InputError(
            f"{folder}: has its pitch between {found.floor_hz:g} and {found.ceiling_hz:g} Hz, "
            "which the recipe's limit leaves no room for. Change it under features.lf0."
        )
    return PitchRange(floor, ceiling)


def read_pitch_range(path: Path, speaker: str | None = None) -> PitchRange:
    stored = json.loads(path.read_bytes())
    own = stored.pop("speakers").get(speaker)
    return PitchRange(*own) if own else PitchRange(**stored)


def track_pitch(
    speech: Path,
    pitch_range: Path,
    tracker: str,
    speakers: Mapping[str, str],
    lf0: Path,
    workers: Workers,
) -> None:
    ranges = {each: read_pitch_range(pitch_range, each) for each in {None, *speakers.values()}}
    stored, tracks = StoredSpeech(speech), {}
    for name, samples in workers.track(stored.items(), PITCH):
        f0_hz = speech_f0(samples, stored.sample_rate, ranges[speakers.get(name)], tracker)
        tracks[name] = to_log_f0(f0_hz).astype(np.float32)
    write_features(lf0, PITCH, tracks)


def measure_features(
    speech: Path,
    earlier: list[Path],
    settings: Mapping[str, Any],
    measured: list[Path],
    workers: Workers,
) -> None:
    """Measure each feature that `settings` names, in its order."""
    stored, known = StoredSpeech(speech), read_features(earlier)
    by_id: dict[str, Arrays] = {feature: {} for feature in settings}
    for name, samples in workers.track(stored.items(), ", ".join(settings)):
        own = {key: each[name] for key, each in known.items()}
        subject = Subject(samples, stored.sample_rate, own)
        for feature, given in settings.items():
            by_id[feature][name] = own[feature] = MEASURES[feature].of(subject, given)
    for feature, path in zip(settings, measured, strict=True):
        write_features(path, feature, by_id[feature])
