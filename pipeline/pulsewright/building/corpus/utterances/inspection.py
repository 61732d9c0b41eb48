"""This module takes each clip whole or cuts it at its cues, and refuses what is of no use.

The functions that end in `_facts` read the files, and their results are cached.
"""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Signal, runs
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, at_line
from pulsewright.building.corpus.acoustics import endpoints
from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS, span_slice
from pulsewright.building.corpus.acoustics.measures import Acoustics, measure_acoustics
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.decoding import audio as decoding
from pulsewright.building.corpus.findings import CheckRun, clock, place, stretch_name
from pulsewright.building.corpus.settings import MAX_RECORDING_SECONDS, MAX_UNCUT_SECONDS
from pulsewright.building.corpus.transcripts.clips import Clip, without_notes
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.labels.context import is_full_context, is_silence, phone_of
from pulsewright.speaking.labels.labelfile import read_intervals, to_labels
from pulsewright.speaking.text.phrasing.contexts import STANDARD
from pulsewright.speaking.text.reading.spelling import plain

# A recording that is shorter holds no word, and one that is more clipped is too distorted to use.
_SHORTEST_SECONDS, _MOST_CLIPPED = 0.2, 0.1
# A subtitle's time may be this far from the pause that it means, or from the recording's end.
_REACH_SECONDS, _OVERRUN_SECONDS = 0.6, 0.5
# A shorter silence may be the closure of a stop. A cut keeps as much silence beside the speech.
_PAUSE_STEPS = 10
# Less is too little to learn the speaker's sounds from, and is aligned whole.
_LEAST_SECONDS_TO_CUT = 120
# Rounding and an encoder's padding explain this much difference in a cue's length, or in labels'.
_CUE_SLACK_SECONDS, _LABEL_SLACK_SECONDS = 0.05, 0.15
# Each phone needs a frame for each of its five states, and real ones last far longer.
_LEAST_FRAMES_PER_PHONE = 6
# The edges of a cue may reach into another speaker's turn, but not this share of it.
_MOST_OF_OTHERS = 0.3
# A cough may lie outside the labelled speech, and a boundary be a few steps off, but not this much.
_MOST_UNLABELLED_SHARE, _MOST_UNLABELLED_STEPS, _BOUNDARY_STEPS = 0.15, 15, 5


@dataclass(frozen=True)
class AudioFacts:
    """`loud` has the first step and the stop of each loud sound, but for noises at the ends."""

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


def _label_facts(path: Path) -> LabelFacts:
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


def _recording_facts(path: Path, channel: int | None) -> AudioFacts | None:
    """Return None if the recording is too long to be taken whole."""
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


def _stretch_facts(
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
                raise InputError(f"{_TOO_LONG}. Divide it.")
            if end < begin or (end == begin and len(samples)):
                cure = "Put the times in order."
                raise InputError(f"runs from {clock(begin)} to {clock(end)}. {cure}")
            if not len(samples) or end > reached + _OVERRUN_SECONDS:
                raise InputError(f"goes on to {clock(end)}, past the end of {path}. {_MISMATCHED}")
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


@dataclass
class Inspected:
    """A clip has passed inspection. Its text is made one line. An average voice has speakers."""

    clip: Clip
    audio: AudioFacts
    labels: LabelFacts | None = None
    speaker: str | None = None

    def __post_init__(self) -> None:
        self.clip = replace(self.clip, text=self.clip.text and plain(without_notes(self.clip.text)))

    @property
    def name(self) -> str:
        return stretch_name(self.clip.audio, self.clip.start, self.audio.seconds)

    @property
    def has_wrong_times(self) -> bool:
        """Return whether much of the speech lies where its labels have none."""
        if not (self.labels and self.labels.spoken):
            return False
        loud = {step for span in self.audio.loud for step in range(*span)}
        labelled = (range(a - _BOUNDARY_STEPS, b + _BOUNDARY_STEPS) for a, b in self.labels.spoken)
        most = max(_MOST_UNLABELLED_SHARE * len(loud), _MOST_UNLABELLED_STEPS)
        return len(loud.difference(*labelled)) > most


class Chapter(NamedTuple):
    """A chapter is a long recording whose text has no times. It may be too long to stay `whole`."""

    clip: Clip
    whole: Inspected | None


_TOO_LONG = f"lasts more than {MAX_RECORDING_SECONDS // 60} minutes"
_MISMATCHED = "Check that the two belong together."
_Outcome = Inspected | Chapter | InputError


def inspect_clips(run: CheckRun, clips: list[Clip]) -> tuple[list[Inspected], list[Chapter]]:
    """Return the usable utterances, and the chapters that have yet to be cut by their text."""

    def examine(clip: Clip) -> list[_Outcome]:
        try:
            return [clip.fault] if clip.fault else _examined(clip, run.cache)
        except InputError as error:
            return [InputError(str(error))]  # Its traceback would keep the samples in memory.

    inspected, chapters = [], []
    outcomes = run.workers.map(examine, clips, "checking the corpus")
    for clip, some in zip(clips, outcomes, strict=True):
        for outcome in some:
            if isinstance(outcome, Inspected):
                inspected.append(outcome)
            elif isinstance(outcome, Chapter):
                chapters.append(outcome)
            else:
                run.leave_out(clip.audio, outcome)
    wholes = [chapter.whole for chapter in chapters if chapter.whole]
    seconds = sum(whole.audio.seconds for whole in wholes)
    if len(wholes) == len(chapters) and seconds < _LEAST_SECONDS_TO_CUT:
        return inspected + wholes, []
    return inspected, chapters


def _examined(clip: Clip, cache: FileCache) -> list[_Outcome]:
    if clip.cues and not clip.labels:
        return _lone_cue_as_whole(clip, cache) or _stretches(clip, cache)
    whole = _whole(clip, cache)
    if whole is None or clip.shares_text:
        return [Chapter(replace(clip, labels=None), None)]
    is_long = clip.text and not clip.labels and whole.audio.seconds > MAX_UNCUT_SECONDS
    return [Chapter(clip, whole) if is_long else whole]


def _whole(clip: Clip, cache: FileCache) -> Inspected | None:
    """Return None if the recording is too long to be taken whole, and has a text to be cut by."""
    audio = cache.facts(_recording_facts, clip.audio, clip.channel)
    if audio is None and not clip.text:
        cure = f"Add {clip.audio.stem}.txt, or subtitles."
        raise InputError(f"{clip.audio}: {_TOO_LONG}, and has no text to cut it by. {cure}")
    if audio is None or clip.labels is None:
        return Inspected(clip, audio) if audio else None
    labels = cache.facts(_label_facts, clip.labels)
    if labels.speech_ends and labels.speech_ends > audio.seconds + _LABEL_SLACK_SECONDS:
        ends = f"ends at {labels.speech_ends:.2f} s, but {clip.audio} lasts {audio.seconds:.2f} s"
        raise at_line(clip.labels, labels.last_speech_line, f"{ends}. {_MISMATCHED}")
    seconds = min(audio.seconds, labels.ends or audio.seconds)
    if seconds * FRAMES_PER_SECOND < _LEAST_FRAMES_PER_PHONE * labels.count:
        raise InputError(
            f"{clip.labels}: has {labels.count} phones in {seconds:.3g} s, which is too many. "
            "Check that it fits its recording, with times in seconds or in units of 100 ns."
        )
    return Inspected(clip, audio, labels)


def _lone_cue_as_whole(clip: Clip, cache: FileCache) -> list[_Outcome]:
    """A table of sentences that are already cut may still say where each was cut from."""
    start, end, text, line, speaker = clip.cues[0]
    uncut = replace(clip, text=text, line=line, speaker=speaker, cues=())
    if len(clip.cues) > 1 or (whole := _whole(uncut, cache)) is None:
        return []
    seconds = whole.audio.seconds
    is_from_elsewhere = end > seconds and seconds <= MAX_UNCUT_SECONDS
    return [whole] if is_from_elsewhere or abs(end - start - seconds) < _CUE_SLACK_SECONDS else []


def _stretches(clip: Clip, cache: FileCache) -> list[_Outcome]:
    """Inspect the stretch of each cue. They are numbered from 1, in the order of time."""
    cues = [cue for cue in clip.cues if without_notes(cue.text).strip()]
    times = [cue[:2] for cue in cues]
    found = cache.facts(_stretch_facts, clip.audio, clip.channel, times, clip.has_exact_cues)
    outcomes: list[_Outcome] = []
    for number, (cue, each) in enumerate(zip(cues, found, strict=True), start=1):
        shared = (max(0, min(cue.end, b) - max(cue.start, a)) for a, b in clip.others_turns)
        if not isinstance(each, str) and sum(shared) > _MOST_OF_OTHERS * (cue.end - cue.start):
            each = "is said by the speaker of another channel, and so is not part of this voice."
        if isinstance(each, str):
            outcomes.append(InputError(f"{place(clip.source, cue.line)}: {each}"))
            continue
        stretch = replace(clip, text=cue.text, line=cue.line, start=each[0], cues=())
        stretch.id = f"{clip.id}-{number:0{max(4, len(str(len(cues))))}}"
        stretch.speaker = cue.speaker or clip.speaker
        outcomes.append(Inspected(stretch, each[1]))
    return outcomes
