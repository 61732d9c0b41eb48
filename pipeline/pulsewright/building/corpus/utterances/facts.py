"""This module reads the facts of a recording, a stretch or a label file, which a check caches."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Bools, Signal, runs
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.acoustics import endpoints
from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS, span_slice
from pulsewright.building.corpus.acoustics.measures import Acoustics, measure_acoustics
from pulsewright.building.corpus.decoding import audio as decoding
from pulsewright.building.corpus.findings import clock, stretch_name
from pulsewright.building.corpus.settings import MAX_RECORDING_SECONDS
from pulsewright.speaking.labels.context import is_full_context, is_silence, phone_of
from pulsewright.speaking.labels.labelfile import read_intervals, to_labels
from pulsewright.speaking.text.phrasing.contexts import STANDARD

# A recording that is shorter holds no word, and one that is more clipped is too distorted to use.
_SHORTEST_SECONDS, _MOST_CLIPPED = 0.2, 0.1
# A subtitle's time may be this far from the pause that it means, or from the recording's end.
_REACH_SECONDS, _OVERRUN_SECONDS = 0.6, 0.5
# A shorter silence may be the closure of a stop. A cut keeps as much silence beside the speech.
_PAUSE_STEPS = 10
TOO_LONG = f"lasts more than {MAX_RECORDING_SECONDS // 60} minutes"
MISMATCHED = "Check that the two belong together."


@dataclass(frozen=True)
class AudioFacts:
    """These facts describe a sound. `loud` has the steps at which its speech starts and stops."""

    seconds: float
    sample_rate: int
    clipped: float
    digest: str
    acoustics: Acoustics
    loud: list[tuple[int, int]]


@dataclass(frozen=True)
class LabelFacts:
    """The `form` is `bare` phones, `standard` full-context labels, or `other` ones.

    `phones` counts all but the silences. `spoken` has the steps of each run of them, if timed.
    """

    form: str
    phones: dict[str, int]
    count: int
    ends: float | None
    speech_ends: float | None
    last_speech_line: int
    digest: str
    spoken: list[tuple[int, int]]


def label_facts(path: Path) -> LabelFacts:
    intervals = read_intervals(path)
    labels = to_labels(intervals, path)
    speech = [interval for interval in intervals if not is_silence(phone_of(interval.name))]
    if not speech:
        raise InputError(f"{path}: holds only silence. Label the phones that were spoken.")
    name, times = speech[0].name, labels.boundaries_seconds
    spoken: list[tuple[int, int]] = []
    for each in speech if times else ():
        start, stop = (round((time or 0) / STEP_SECONDS) for time in (each.start, each.end))
        spoken.append((spoken.pop()[0] if spoken and start <= spoken[-1][1] else start, stop))
    return LabelFacts(
        "standard" if STANDARD.match(name) else "other" if is_full_context(name) else "bare",
        dict(Counter(phone_of(interval.name) for interval in speech)),
        len(labels.contexts),
        times[-1] if times else None,
        speech[-1].end,
        speech[-1].line,
        digest(labels),
        spoken,
    )


def recording_facts(path: Path, channel: int | None) -> AudioFacts | None:
    """Return a recording's facts, or None if it is too long to be taken whole."""
    try:
        return sound_facts(*decoding.read_audio(path, channel), path)
    except decoding.TooLongError:
        return None


def sound_facts(samples: Signal, sample_rate: int, name: object) -> AudioFacts:
    seconds = len(samples) / sample_rate
    if seconds < _SHORTEST_SECONDS:
        raise InputError(f"{name}: lasts only {seconds:.2f} s. Record it again.")
    acoustics = measure_acoustics(samples, sample_rate)
    speech = samples[span_slice(acoustics.speech_span, sample_rate)]
    if (clipped := decoding.clipped_share(speech)) > _MOST_CLIPPED:
        raise InputError(f"{name}: {clipped:.0%} of it is clipped. Record it again, less loud.")
    content = digest(b"%d " % sample_rate + decoding.upright(samples).tobytes())
    first = span_slice(acoustics.speech_span, 1 / STEP_SECONDS).start
    loud = [(first + a, first + b) for a, b in endpoints.loud_spans(speech, sample_rate)]
    return AudioFacts(seconds, sample_rate, clipped, content, acoustics, loud)


def stretch_facts(
    path: Path, channel: int | None, times: list[tuple[float, float]], are_exact: bool
) -> list[tuple[float, AudioFacts] | str]:
    """Return for each pair of times the true start and the facts, or else what is wrong with it."""
    reach = 0 if are_exact else _REACH_SECONDS
    spans = [(max(0, a - reach), min(b, a + MAX_RECORDING_SECONDS) + reach) for a, b in times]
    sounds = decoding.read_stretches(path, spans, channel)
    found: list[tuple[float, AudioFacts] | str] = []
    for (begin, end), (first, _), (samples, rate) in zip(times, spans, sounds, strict=True):
        offset = round(first * rate)
        reached = (offset + len(samples)) / rate
        end = reached if end == np.inf else end
        try:
            if end - begin > MAX_RECORDING_SECONDS:
                raise InputError(f"{TOO_LONG}. Divide it.")
            if end < begin or (end == begin and len(samples)):
                cure = "Put the times in order."
                raise InputError(f"runs from {clock(begin)} to {clock(end)}. {cure}")
            if not len(samples) or end > reached + _OVERRUN_SECONDS:
                raise InputError(f"goes on to {clock(end)}, past the end of {path}. {MISMATCHED}")
            edges = np.array([begin, end]) - offset / rate
            if reach:
                loud = endpoints.is_loud(samples, rate)
                edges = np.array([_in_a_pause(loud, edge) for edge in edges])
            start, stop = np.rint(edges * rate).astype(int).clip(0, len(samples)).tolist()
            name = stretch_name(path, (offset + start) / rate, (stop - start) / rate)
            if stop > start and not np.ptp(samples[start:stop]):
                raise InputError(f"{name}: holds no sound. Check the times.")
            found.append(((offset + start) / rate, sound_facts(samples[start:stop], rate, name)))
        except InputError as error:
            found.append(str(error))
    return found


def _in_a_pause(loud: Bools, seconds: float) -> float:
    """Return the time itself if it lies in a pause, and else one within the best pause near it."""
    step = seconds / STEP_SECONDS
    merits = {
        (start, stop): min(stop - start, 40) - max(start - step, step - stop, 0) / 2
        for start, stop in runs(~loud)
        if max(start - step, step - stop) <= _REACH_SECONDS / STEP_SECONDS
        and (stop - start >= _PAUSE_STEPS or start == 0 or stop == len(loud))
    }
    if not merits or not 0 < step < len(loud):
        return seconds
    start, stop = max(merits, key=merits.__getitem__)
    margin = min(_PAUSE_STEPS, (stop - start) / 2)
    return min(max(step, start + margin), stop - margin) * STEP_SECONDS
