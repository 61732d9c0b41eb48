"""The extract stage: the speaker's range, then each feature of each shard."""

import json
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.catalogue import MEASURES, Subject
from pulsewright.building.analysis.creak import speech_f0
from pulsewright.building.analysis.pitch import PitchRange, speaker_range
from pulsewright.building.analysis.settings import PitchSettings
from pulsewright.building.analysis.store import read_features, write_features
from pulsewright.building.workflow.stages.speech import StoredSpeech
from pulsewright.dsp.contour import to_log_f0
from pulsewright.speaking.model.streams import PITCH


def find_range(
    *,
    folder: str,
    speech: list[Path],
    recordings: Mapping[str, Collection[str]],
    sample_rate: int,
    settings: PitchSettings,
    pitch_range: Path,
    workers: Workers,
) -> None:
    """`recordings` are by speaker. The file has each one's range, and one that holds them all."""
    stored, ranges = StoredSpeech(*speech), {}
    for speaker, ids in recordings.items():
        names = workers.track(ids, "finding the pitch range")
        sample = (stored.without_noises(name, sample_rate) for name in names)
        if found := speaker_range(sample, sample_rate):
            ranges[speaker] = _limited(found, settings, folder)
    if not ranges:
        raise InputError(f"{folder}: has no voiced speech. Check that the recordings are speech.")
    floors, ceilings = zip(*ranges.values(), strict=True)
    write_json(pitch_range, PitchRange(min(floors), max(ceilings))._asdict() | {"speakers": ranges})


def _limited(found: PitchRange, settings: PitchSettings, folder: str) -> PitchRange:
    limits = PitchRange(
        settings.floor_hz or found.floor_hz, settings.ceiling_hz or found.ceiling_hz
    )
    if limits.ceiling_hz < 1.5 * limits.floor_hz:
        raise InputError(
            f"{folder}: has its pitch between {found.floor_hz:g} and {found.ceiling_hz:g} Hz, "
            "which the recipe's limit leaves no room for. Change it under features.lf0."
        )
    return limits


def read_pitch_range(path: Path, speaker: str | None = None) -> PitchRange:
    stored = json.loads(path.read_bytes())
    own = stored.pop("speakers", {}).get(speaker)
    return PitchRange(*own) if own else PitchRange(**stored)


def track_pitch(
    *,
    speech: Path,
    pitch_range: Path,
    sample_rate: int,
    tracker: str,
    speakers: Mapping[str, str],
    lf0: Path,
    workers: Workers,
) -> None:
    ranges = {each: read_pitch_range(pitch_range, each) for each in {None, *speakers.values()}}
    tracks: Arrays = {}
    for name, samples in workers.track(StoredSpeech(speech).items(), PITCH):
        f0_hz = speech_f0(samples, sample_rate, ranges[speakers.get(name)], tracker)
        tracks[name] = to_log_f0(f0_hz).astype(np.float32)
    write_features(lf0, PITCH, tracks)


def measure_features(
    *,
    speech: Path,
    earlier: list[Path],
    sample_rate: int,
    settings: Mapping[str, Any],
    measured: list[Path],
    workers: Workers,
) -> None:
    """`settings` has those of each feature to measure, in an order in which that can be done."""
    known = read_features(earlier)
    by_id: dict[str, Arrays] = {feature: {} for feature in settings}
    for name, samples in workers.track(StoredSpeech(speech).items(), ", ".join(settings)):
        own = {key: each[name] for key, each in known.items()}
        subject = Subject(samples, sample_rate, own)
        for feature, given in settings.items():
            by_id[feature][name] = own[feature] = MEASURES[feature].of(subject, given)
    for feature, path in zip(settings, measured, strict=True):
        write_features(path, feature, by_id[feature])
