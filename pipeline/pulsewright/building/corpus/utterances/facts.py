"""What is found in a recording's samples and in a label file, as JSON values for the cache."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pulsewright.base.arrays import Signal
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.acoustics.measures import Acoustics, measure_acoustics
from pulsewright.building.corpus.decoding.audio import (
    MAX_RECORDING_SECONDS,
    clipped_share,
    read_short_audio,
    upright,
)
from pulsewright.building.corpus.utterances.endpoints import span_slice
from pulsewright.building.corpus.utterances.loudness import STEP_SECONDS, loud_spans
from pulsewright.speaking.labels.context import is_full_context, is_silence, phone_of
from pulsewright.speaking.labels.labelfile import read_intervals, to_labels
from pulsewright.speaking.text.phrasing.contexts import STANDARD

_SHORTEST_SECONDS = 0.2
_MOST_CLIPPED = 0.1


@dataclass(frozen=True)
class AudioFacts:
    seconds: float
    sample_rate: int
    clipped: float
    digest: str
    acoustics: Acoustics
    loud: list[list[int]]
    """The steps at which each loud sound starts and stops, apart from noises at the ends."""

    @classmethod
    def from_json(cls, facts: dict[str, Any]) -> "AudioFacts":
        return replace(cls(**facts), acoustics=Acoustics(**facts["acoustics"]))


@dataclass(frozen=True)
class LabelFacts:
    form: str
    """`bare` phones, `standard` full-context labels, or `other` ones."""
    phones: dict[str, int]
    """How often each occurs, without silences."""
    count: int
    ends: float | None
    speech_ends: float | None
    last_speech_line: int
    digest: str
    spoken: list[list[int]]
    """The steps at which each stretch between pauses starts and stops, if there are times."""


def recording_facts(path: Path, channel: int | None = None) -> dict[str, Any] | None:
    """None if it is too long to be taken whole."""
    recording = read_short_audio(path, MAX_RECORDING_SECONDS, channel)
    return recording and sound_facts(*recording, path)


def sound_facts(samples: Signal, sample_rate: int, name: object) -> dict[str, Any]:
    seconds = len(samples) / sample_rate
    if seconds < _SHORTEST_SECONDS:
        raise InputError(f"{name}: lasts only {seconds:.2f} s. Record it again.")
    acoustics = measure_acoustics(samples, sample_rate)
    speech = samples[span_slice(acoustics.speech_span, sample_rate)]
    if (clipped := clipped_share(speech)) > _MOST_CLIPPED:
        raise InputError(f"{name}: {clipped:.0%} of it is clipped. Record it again, less loud.")
    content = digest(b"%d " % sample_rate + upright(samples).tobytes())
    first = span_slice(acoustics.speech_span, 1 / STEP_SECONDS).start
    loud = [[first + start, first + stop] for start, stop in loud_spans(speech, sample_rate)]
    facts = AudioFacts(seconds, sample_rate, clipped, content, acoustics, loud)
    return vars(facts) | {"acoustics": vars(acoustics)}


def label_facts(path: Path) -> dict[str, Any]:
    intervals = read_intervals(path)
    labels = to_labels(intervals, path)
    speech = [interval for interval in intervals if not is_silence(phone_of(interval.name))]
    if not speech:
        raise InputError(f"{path}: holds only silence. Label the phones that were spoken.")
    name, times = speech[0].name, labels.boundaries_seconds
    spoken: list[list[int]] = []
    for each in speech if times else ():
        start, stop = (round((time or 0) / STEP_SECONDS) for time in (each.start, each.end))
        if spoken and start <= spoken[-1][1]:
            spoken[-1][1] = max(stop, spoken[-1][1])
        else:
            spoken.append([start, stop])
    facts = LabelFacts(
        "standard" if STANDARD.match(name) else "other" if is_full_context(name) else "bare",
        dict(Counter(phone_of(interval.name) for interval in speech)),
        len(labels.contexts),
        times[-1] if times else None,
        speech[-1].end,
        speech[-1].line,
        digest(labels),
        spoken,
    )
    return vars(facts)
