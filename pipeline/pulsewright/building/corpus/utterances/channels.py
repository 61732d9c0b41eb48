"""Choosing the channel of each recording, so that two speakers are never mixed."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Bools, runs
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.files import Files
from pulsewright.building.corpus.manifest import Skipped
from pulsewright.building.corpus.transcripts.cues import Cue
from pulsewright.building.corpus.utterances.crosstalk import STEP_SECONDS, channel_facts

_SIDES = ("left", "right")
# Subtitles are one person's if nearly all of their cues are, since a few times are always off.
_LEAST_OWN_CUES = 0.95
# A cue is a speaker's if they are heard in it this many times as long as anybody else.
_LEAST_LEAD = 1.5


def channel_name(channel: int) -> str:
    return _SIDES[channel] if channel < len(_SIDES) else f"channel{channel + 1}"


def channel_named(speaker: str) -> int | None:
    """Return the number, from 0, of the channel that `left`, `right` or `channel3` stands for."""
    if speaker.lower() in _SIDES:
        return _SIDES.index(speaker.lower())
    number = re.fullmatch(r"channel ?([1-9]\d?)", speaker.lower())
    return int(number[1]) - 1 if number else None


def choose_channels(
    found: Sequence[Files], speaker: str | None, folder: Path, cache: FileCache, workers: Workers
) -> tuple[list[Files], list[Skipped]]:
    """Return the recordings with their channels, and those for which the user must choose.

    A recording that comes with a `channel` is one for which the user has chosen.
    """

    def listen(files: Files) -> dict[str, Any] | None:
        try:
            facts: dict[str, Any] = cache.facts(files.audio, channel_facts)
        except InputError:  # Whoever reads the recording says what is wrong with it.
            return None
        return facts if facts["count"] > 1 else None

    heard = workers.map(listen, found, "comparing channels")
    if not any(heard) and any(files.channel is not None for files in found):
        raise InputError(
            f"{folder}: has no speaker '{speaker}', since its recordings have one channel. "
            "Leave out the setting."
        )
    chosen, skipped = [], []
    for files, facts in zip(found, heard, strict=True):
        try:
            chosen.append(_chosen(files, facts, speaker) if facts else replace(files, channel=None))
        except InputError as error:
            skipped.append(Skipped.of(files.audio, str(error)))
    return chosen, skipped


def _chosen(files: Files, facts: dict[str, Any], speaker: str | None) -> Files:
    live, channel = facts["live"], files.channel
    cure = " or ".join(f"--set speaker={channel_name(each)}" for each in live)
    if channel is not None and channel not in live:
        raise InputError(f"has no speech in the channel that is chosen. To use it, give {cure}.")
    if not facts["turns"]:
        return replace(files, channel=live[0]) if len(live) == 1 else files
    is_speaking = _is_speaking(facts["turns"])
    own = _owner(files.cues, is_speaking) if channel is None else live.index(channel)
    if own is not None:
        others = runs(is_speaking.any(axis=0) & ~is_speaking[own])
        spans = tuple((start * STEP_SECONDS, stop * STEP_SECONDS) for start, stop in others)
        return replace(files, channel=live[own], others_turns=spans)
    if not facts["overlap"] and (speaker or any(cue.speaker for cue in files.cues)):
        return files
    raise InputError(
        "has different speakers or sounds in its channels, and a voice is made from one. "
        f"Choose the channel with {cure}."
    )


def _is_speaking(turns: list[list[list[int]]]) -> Bools:
    """Return an array of (channels, steps)."""
    step_count = max(stop for own in turns for _, stop in own)
    is_speaking = np.zeros((len(turns), step_count), dtype=bool)
    for row, own in zip(is_speaking, turns, strict=True):
        for start, stop in own:
            row[start:stop] = True
    return is_speaking


def _owner(cues: Sequence[Cue], is_speaking: Bools) -> int | None:
    """Return the row of the one speaker who says the cues, if one does."""
    if len({cue.speaker for cue in cues}) != 1:
        return None
    owners: Counter[int] = Counter()
    for cue in cues:
        start, stop = (np.array(cue[:2]) / STEP_SECONDS).clip(0, is_speaking.shape[1]).astype(int)
        heard = is_speaking[:, start:stop].sum(axis=1)
        owners[int(heard.argmax())] += bool(heard.max() > _LEAST_LEAD * np.sort(heard)[-2])
    owner, count = owners.most_common(1)[0]
    return owner if count >= _LEAST_OWN_CUES * len(cues) else None
