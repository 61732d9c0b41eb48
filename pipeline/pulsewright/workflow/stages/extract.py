"""The extract stage: the speaker's range, then each feature of each shard."""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.contour import to_log_f0
from pulsewright.features.catalogue import MEASURES, Subject
from pulsewright.features.creak import speech_f0
from pulsewright.features.names import PITCH
from pulsewright.features.pitch import PitchRange, speaker_range
from pulsewright.features.settings import PitchSettings
from pulsewright.features.store import read_features, write_features
from pulsewright.workflow.stages.speech import StoredSpeech


def find_range(
    *,
    manifest: Manifest,
    speech: list[Path],
    recordings: Collection[str],
    sample_rate: int,
    settings: PitchSettings,
    pitch_range: Path,
    workers: Workers,
) -> None:
    stored, ids = StoredSpeech(*speech), workers.track(recordings, "finding the pitch range")
    found = speaker_range((stored[name] for name in ids), sample_rate)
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
    speech: Path,
    pitch_range: Path,
    sample_rate: int,
    tracker: str,
    lf0: Path,
    workers: Workers,
) -> None:
    limits = read_pitch_range(pitch_range)
    tracks: Arrays = {}
    for name, samples in workers.track(StoredSpeech(speech).items(), PITCH):
        f0_hz = speech_f0(samples, sample_rate, limits, tracker)
        tracks[name] = to_log_f0(f0_hz).astype(np.float32)
    write_features(lf0, PITCH, tracks)


def measure_feature(
    *,
    speech: Path,
    earlier: list[Path],
    feature: str,
    sample_rate: int,
    settings: Any,
    measured: Path,
    workers: Workers,
) -> None:
    known = read_features(earlier)
    by_id: Arrays = {}
    for name, samples in workers.track(StoredSpeech(speech).items(), feature):
        subject = Subject(samples, sample_rate, {key: each[name] for key, each in known.items()})
        by_id[name] = MEASURES[feature].of(subject, settings)
    write_features(measured, feature, by_id)
