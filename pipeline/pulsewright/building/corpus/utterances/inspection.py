"""This module takes each clip whole or cuts it at its cues, and refuses what is of no use."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from threadpoolctl import threadpool_limits

from pulsewright.base.errors import InputError, at_line
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.findings import CheckRun, place, stretch_name
from pulsewright.building.corpus.settings import MAX_UNCUT_SECONDS
from pulsewright.building.corpus.transcripts.clips import Clip, without_notes
from pulsewright.building.corpus.utterances.facts import (
    MISMATCHED,
    TOO_LONG,
    AudioFacts,
    LabelFacts,
    label_facts,
    recording_facts,
    stretch_facts,
)
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.text.reading.spelling import plain

# With less speech than this the speaker's sounds cannot be learned, so it is aligned whole.
_LEAST_SECONDS_TO_CUT = 120
# Rounding and an encoder's padding explain this much difference in a cue's length, or in labels'.
_CUE_SLACK_SECONDS, _LABEL_SLACK_SECONDS = 0.05, 0.15
# Each phone needs a frame for each of its five states, and real ones last far longer.
_LEAST_FRAMES_PER_PHONE = 6
# The edges of a cue may reach into another speaker's turn, but not this share of it.
_MOST_OF_OTHERS = 0.3
# A cough may lie outside the labelled speech, and a boundary be a few steps off, but not this much.
_MOST_UNLABELLED_SHARE, _MOST_UNLABELLED_STEPS, _BOUNDARY_STEPS = 0.15, 15, 5


@dataclass
class Inspected:
    """A clip has passed inspection, and its text is one line. Only an average has a `speaker`."""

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


_Outcome = Inspected | Chapter | InputError


def inspect_clips(run: CheckRun, clips: list[Clip]) -> tuple[list[Inspected], list[Chapter]]:
    """Return the usable utterances, and the chapters that have yet to be cut by their text."""

    def examine(clip: Clip) -> list[_Outcome]:
        try:
            return [clip.fault] if clip.fault else _examined(clip, run.cache)
        except InputError as error:
            return [InputError(str(error))]  # Its traceback would keep the samples in memory.

    inspected, chapters = [], []
    with threadpool_limits(1):  # The threads of BLAS would spin for longer than its products take.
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
    audio = cache.facts(recording_facts, clip.audio, clip.channel)
    if audio is None and not clip.text:
        cure = f"Add {clip.audio.stem}.txt, or subtitles."
        raise InputError(f"{clip.audio}: {TOO_LONG}, and has no text to cut it by. {cure}")
    if audio is None or clip.labels is None:
        return Inspected(clip, audio) if audio else None
    labels = cache.facts(label_facts, clip.labels)
    if labels.speech_ends and labels.speech_ends > audio.seconds + _LABEL_SLACK_SECONDS:
        ends = f"ends at {labels.speech_ends:.2f} s, but {clip.audio} lasts {audio.seconds:.2f} s"
        raise at_line(clip.labels, labels.last_speech_line, f"{ends}. {MISMATCHED}")
    seconds = min(audio.seconds, labels.ends or audio.seconds)
    if seconds * FRAMES_PER_SECOND < _LEAST_FRAMES_PER_PHONE * labels.count:
        raise InputError(
            f"{clip.labels}: has {labels.count} phones in {seconds:.3g} s, which is too many. "
            "Check that it fits its recording, with times in seconds or in units of 100 ns."
        )
    return Inspected(clip, audio, labels)


def _lone_cue_as_whole(clip: Clip, cache: FileCache) -> list[_Outcome]:
    """Take a recording whole if its one cue only says where it was cut from, as tables may."""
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
    found = cache.facts(stretch_facts, clip.audio, clip.channel, times, clip.has_exact_cues)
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
