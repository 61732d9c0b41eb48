"""The extract stage: the speaker's range, then each feature of each shard."""

import json
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.audio import read_speech
from pulsewright.dsp.contour import to_log_f0
from pulsewright.features.catalogue import MEASURES, Subject
from pulsewright.features.creak import speech_f0
from pulsewright.features.names import PITCH
from pulsewright.features.pitch import PitchRange, speaker_range
from pulsewright.features.settings import PitchSettings
from pulsewright.features.store import read_features, write_features


def read_recordings(
    manifest: Manifest, ids: Collection[str], sample_rate: int, workers: Workers, doing: str
) -> Iterator[tuple[str, Signal]]:
    paths = {entry.id: manifest.path(entry.audio) for entry in manifest.entries}
    for name in workers.track(ids, doing):
        yield name, read_speech(paths[name], sample_rate)


def find_range(
    *,
    manifest: Manifest,
    recordings: Collection[str],
    sample_rate: int,
    settings: PitchSettings,
    pitch_range: Path,
    workers: Workers,
) -> None:
    speech = read_recordings(manifest, recordings, sample_rate, workers, "finding the pitch range")
    found = speaker_range((samples for _, samples in speech), sample_rate)
    folder = manifest.folder
    if found is None:
        raise InputError(f"{folder}: has no voiced speech. Check that the recordings are speech.")
    limits = PitchRange(
        settings.floor_hz or found.floor_hz, settings.ceiling_hz or found.ceiling_hz
    )
    if limits.ceiling_hz < 1.5 * limits.floor_hz:
        raise InputError(
            f"{folder}: has its pitch between {found.floor_hz:g} and {found.ceiling_hz:g} Hz, "
            "which the recipe's limit leaves no room for. Change it under features.lf0."
        )
    write_json(pitch_range, limits._asdict())


def read_pitch_range(path: Path) -> PitchRange:
    return PitchRange(**json.loads(path.read_bytes()))


def track_pitch(
    *,
    manifest: Manifest,
    pitch_range: Path,
    recordings: Collection[str],
    sample_rate: int,
    tracker: str,
    lf0: Path,
    workers: Workers,
) -> None:
    limits = read_pitch_range(pitch_range)
    tracks: Arrays = {}
    for name, samples in read_recordings(manifest, recordings, sample_rate, workers, PITCH):
        f0_hz = speech_f0(samples, sample_rate, limits, tracker)
        tracks[name] = to_log_f0(f0_hz).astype(np.float32)
    write_features(lf0, PITCH, tracks)


def measure_feature(
    *,
    manifest: Manifest,
    earlier: list[Path],
    feature: str,
    sample_rate: int,
    settings: Any,
    measured: Path,
    workers: Workers,
) -> None:
    known = read_features(earlier)
    ids = next(iter(known.values()))
    by_id: Arrays = {}
    for name, samples in read_recordings(manifest, ids, sample_rate, workers, feature):
        subject = Subject(samples, sample_rate, {key: each[name] for key, each in known.items()})
        by_id[name] = MEASURES[feature].of(subject, settings)
    write_features(measured, feature, by_id)
