"""Cutting a recording at given times, and looking into each stretch."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Bools, runs
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.decoding.audio import MAX_RECORDING_SECONDS, read_stretches
from pulsewright.building.corpus.finding.files import Files, place, without_notes
from pulsewright.building.corpus.manifest import Skipped, clock, stretch_name
from pulsewright.building.corpus.transcripts.cues import Cue
from pulsewright.building.corpus.utterances.facts import AudioFacts, sound_facts
from pulsewright.building.corpus.utterances.inspection import Inspected
from pulsewright.building.corpus.utterances.loudness import STEP_SECONDS, is_loud

# How far a subtitle's time may be from the pause that it means.
_REACH_SECONDS = 0.6
_LEAST_PAUSE_STEPS = 10
_MARGIN_STEPS = 10
_OVERRUN_SECONDS = 0.5
# The edges of a cue may reach into another speaker's turn, but not this share of it.
_MOST_OF_OTHERS = 0.3


def inspect_stretches(files: Files, cache: FileCache) -> list[Inspected | Skipped]:
    """One for each of the recording's cues. They are numbered from 1, in the order of time."""
    cues = [cue for cue in files.cues if without_notes(cue.text).strip()]
    given = digest(
        [str(files.source), files.has_exact_cues, files.channel, [cue[:2] for cue in cues]]
    )
    found = cache.result(
        f"stretches {files.audio.absolute()}",
        [files.audio],
        given,
        lambda: _examined(files, cues, 0 if files.has_exact_cues else _REACH_SECONDS),
    )
    results: list[Inspected | Skipped] = []
    digits = max(4, len(str(len(cues))))
    for number, (cue, each) in enumerate(zip(cues, found, strict=True), start=1):
        if isinstance(each, str):
            results.append(Skipped(str(files.audio), f"{place(files.source, cue.line)}: {each}"))
            continue
        if _is_anothers(cue, files):
            problem = "is said by the speaker of another channel, and so is not part of this voice."
            results.append(Skipped(str(files.audio), f"{place(files.source, cue.line)}: {problem}"))
            continue
        stretch = replace(files, id=f"{files.id}-{number:0{digits}}", labels=None, cues=())
        stretch.text, stretch.line, stretch.start = cue.text, cue.line, each[0]
        stretch.speaker = cue.speaker or files.speaker
        results.append(Inspected.of(stretch, AudioFacts.from_json(each[1])))
    return results


def _is_anothers(cue: Cue, files: Files) -> bool:
    shared = (min(cue.end, stop) - max(cue.start, start) for start, stop in files.others_turns)
    return sum(max(0, each) for each in shared) > _MOST_OF_OTHERS * (cue.end - cue.start)


def _examined(files: Files, cues: Sequence[Cue], reach: float) -> list[Any]:
    """For each cue its start and its facts, or else what is wrong with it."""
    path = files.audio
    spans = [
        (max(0, cue.start - reach), min(cue.end, cue.start + MAX_RECORDING_SECONDS) + reach)
        for cue in cues
    ]
    found: list[Any] = []
    for cue, (first, _), (samples, rate) in zip(
        cues, spans, read_stretches(path, spans, files.channel), strict=True
    ):
        offset = round(first * rate)
        reached = (offset + len(samples)) / rate
        end = reached if cue.end == np.inf else cue.end
        try:
            _check_times(path, cue.start, end, reached if len(samples) else None)
            edges = np.array([cue.start, end]) - offset / rate
            if reach:
                loud = is_loud(samples, rate)
                edges = np.array([_in_a_pause(loud, edge, reach) for edge in edges])
            start, stop = np.rint(edges * rate).astype(int).clip(0, len(samples)).tolist()
            seconds = (offset + start) / rate
            name = stretch_name(path, seconds, (stop - start) / rate)
            if stop > start and not np.ptp(samples[start:stop]):
                raise InputError(f"{name}: holds no sound. Check the times.")
            found.append([seconds, sound_facts(samples[start:stop], rate, name)])
        except InputError as error:
            found.append(str(error))
    return found


def _check_times(path: Path, start: float, end: float, reached: float | None) -> None:
    if end - start > MAX_RECORDING_SECONDS:
        raise InputError(f"lasts more than {MAX_RECORDING_SECONDS // 60} minutes. Divide it.")
    if (end <= start and reached is not None) or end < start:
        raise InputError(f"runs from {clock(start)} to {clock(end)}. Put the times in order.")
    if reached is None or end > reached + _OVERRUN_SECONDS:
        raise InputError(
            f"goes on to {clock(end)}, past the end of {path}. Check that the two belong together."
        )


def _in_a_pause(loud: Bools, seconds: float, reach: float) -> float:
    """The time itself if it lies in a pause, and else just within the best pause near it."""
    step = seconds / STEP_SECONDS
    merits = {
        (start, stop): min(stop - start, 40) - max(start - step, step - stop, 0) / 2
        for start, stop in runs(~loud)
        if max(start - step, step - stop) <= reach / STEP_SECONDS
        and (stop - start >= _LEAST_PAUSE_STEPS or start == 0 or stop == len(loud))
    }
    if not merits or not 0 < step < len(loud):
        return seconds
    start, stop = max(merits, key=merits.__getitem__)
    margin = min(_MARGIN_STEPS, (stop - start) / 2)
    return min(max(step, start + margin), stop - margin) * STEP_SECONDS
