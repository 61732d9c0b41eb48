"""Read labels from HTS and HTK files, Festival's xlabel files and TextGrids."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.records import frozen
from pulsewright.base.regexes import lazy_regex
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.dsp.units import LABEL_UNITS_PER_SECOND, seconds_to_label_units
from pulsewright.speaking.labels import praat
from pulsewright.speaking.labels.context import PAUSE, is_full_context, is_silence, phone_contexts
from pulsewright.speaking.labels.praat import Interval

MAX_PHONES = 10_000
# No recording lasts this many seconds, and no phone as few label units.
_FIRST_TIME_IN_UNITS = 10_000
_LEAST_PAUSE_SECONDS = 0.05  # A shorter gap between phones is taken for imprecise labelling.
_TIME = lazy_regex(praat.NUMBER)
_FIRST_STATE = 2  # HTK keeps the number 1 for an entry state that has no frames.
_STATE = lazy_regex(r"(.+)\[(\d{1,2})\]")


@frozen
class Labels:
    """The full-context labels of one utterance.

    `boundaries_seconds` says when each phone starts, and when the last one ends.
    `state_starts_seconds` is empty unless the labels are state-level.
    """

    contexts: tuple[str, ...]
    boundaries_seconds: tuple[float, ...] | None = None
    state_starts_seconds: tuple[tuple[float, ...], ...] = ()


def read_labels(path: Path) -> Labels:
    return to_labels(read_intervals(path), path)


def read_intervals(path: Path) -> list[Interval]:
    """Return a label file's phones, with times in seconds."""
    if path.suffix.lower() == praat.SUFFIX:
        return _with_states_joined(praat.read_textgrid(path).phones)
    lines = list(numbered_lines(read_text(path, praat.MAX_MEGABYTES)))
    intervals = _xlabel(lines, path) or _htk(lines, path)
    is_in_units = any(each.end >= _FIRST_TIME_IN_UNITS for each in intervals)
    scale = LABEL_UNITS_PER_SECOND if is_in_units else 1
    return _with_states_joined(
        [each._replace(start=each.start / scale, end=each.end / scale) for each in intervals]
    )


def to_labels(intervals: Sequence[Interval], path: Path) -> Labels:
    """Return labels that cover the time without gaps or overlaps. Bare phones get a context."""
    if not intervals:
        raise InputError(f"{path}: holds no labels. Write one phone on each line.")
    if len(intervals) > MAX_PHONES:
        raise InputError(f"{path}: holds more than {MAX_PHONES:,} phones. Cut it into sentences.")
    first, earliest = intervals[0], 0.0
    full = is_full_context(first.name)
    for line, name, start, end, _ in intervals:
        if is_full_context(name) != full:
            problem = f"only one of this line and line {first.line} is a full-context label."
            raise at_line(path, line, f"{problem} Check that the file is whole.")
        if not earliest <= start <= end:
            problem = f"runs from {start:g} s to {end:g} s, which goes back in time."
            raise at_line(path, line, f"{problem} Put the times in order.")
        earliest = start
    if not full:
        intervals = _with_single_pauses(intervals)
    names = [interval.name for interval in intervals]
    contexts, boundaries = tuple(names if full else phone_contexts(names)), _boundaries(intervals)
    return Labels(contexts, boundaries, _state_starts(intervals) if boundaries else ())


def format_labels(labels: Labels) -> str:
    """Return the text of an HTS label file, with times in units of 100 ns."""
    if labels.boundaries_seconds is None:
        return "".join(f"{context}\n" for context in labels.contexts)
    times = [seconds_to_label_units(seconds) for seconds in labels.boundaries_seconds]
    rows = zip(times, times[1:], labels.contexts, strict=False)
    return "".join(f"{start} {end} {context}\n" for start, end, context in rows)


def _htk(lines: list[tuple[int, str]], path: Path) -> list[Interval]:
    """Read rows of `start end label`, or of labels alone."""
    intervals: list[Interval] = []
    kinds = set()
    for number, line in lines:
        words = line.split()
        if line.startswith(("# ", "//", ";")) and not is_full_context(words[0]):
            continue
        if len(words) == 1:
            intervals.append(Interval(number, line))
        elif _TIME.fullmatch(words[0]) and _TIME.fullmatch(words[1]):
            start, end = map(praat.parse_number, words[:2])
            intervals.append(Interval(number, words[2] if len(words) > 2 else "", start, end))
        else:
            shown = line if len(line) <= 40 else f"{line[:40]}..."
            raise at_line(path, number, f"{shown!r} is not a label. Write `start end label`.")
        kinds.add("timed" if len(words) > 1 else "untimed")
        if len(kinds) > 1:
            problem = f"only one of this line and line {intervals[0].line} has times."
            raise at_line(path, number, f"{problem} Give all or none.")
    return intervals


def _xlabel(lines: list[tuple[int, str]], path: Path) -> list[Interval]:
    """Read rows of `end colour phone` after a header that closes with `#`, if there is one."""
    body = next((lines[at + 1 :] for at, (_, line) in enumerate(lines) if line == "#"), [])
    if not body or len(body[0][1].split()) < 2:
        return []
    intervals, end = [], 0.0
    for number, line in body:
        words = line.split()
        if len(words) < 2 or not _TIME.fullmatch(words[0]):
            raise at_line(path, number, "is not a label. Write `end colour phone`.")
        start, end = end, praat.parse_number(words[0])
        intervals.append(Interval(number, words[2] if len(words) > 2 else "", start, end))
    return intervals


def _with_states_joined(intervals: list[Interval]) -> list[Interval]:
    """Join the lines `label[2]` to `label[6]` into one phone. A skipped state gets no length."""
    phones: list[Interval] = []
    state = math.inf
    for each in intervals:
        found = _STATE.fullmatch(each.name)
        previous, state = state, int(found[2]) if found else math.inf
        if not found or state <= previous or found[1] != phones[-1].name:
            phones.append(each._replace(name=found[1] if found else each.name))
        if found:
            starts = phones[-1].state_starts
            count = max(1, int(state) - _FIRST_STATE + 1 - len(starts))
            starts += (max((each.start, *starts)),) * count
            phones[-1] = phones[-1]._replace(line=each.line, end=each.end, state_starts=starts)
    return phones


def _state_starts(intervals: Sequence[Interval]) -> tuple[tuple[float, ...], ...]:
    """Return when each phone's states start. Skipped last states start where the phone ends."""
    count = max(len(interval.state_starts) for interval in intervals)
    padded = (starts and starts + (end,) * (count - len(starts)) for *_, end, starts in intervals)
    return tuple(padded) if count > 1 else ()


def _with_single_pauses(intervals: Sequence[Interval]) -> list[Interval]:
    """Turn long gaps into pauses, drop pauses of no length, and join those that touch."""
    joined: list[Interval] = []

    def add(interval: Interval) -> None:
        if joined and is_silence(interval.name) and is_silence(joined[-1].name):
            joined[-1] = joined[-1]._replace(end=interval.end, state_starts=())
        else:
            joined.append(interval)

    reached = 0.0
    for each in intervals:
        if each.start - reached >= _LEAST_PAUSE_SECONDS:
            add(Interval(each.line, PAUSE, reached, each.start))
        reached = max(reached, each.end)
        if not (each.start == each.end and is_silence(each.name) and intervals[-1].end):
            add(each)
    return joined or [intervals[0]]


def _boundaries(intervals: Sequence[Interval]) -> tuple[float, ...] | None:
    """Let neighbours meet in the middle of a gap or overlap. Times that are all 0 count as none."""
    if not any(each.end for each in intervals):
        return None
    middles = [(one.end + other.start) / 2 for one, other in pairwise(intervals)]
    times = (round(time, 7) for time in (0.0, *middles, intervals[-1].end))
    return tuple(accumulate(times, max))
