"""Label files: HTS and HTK (`start end label`, or labels alone), xlabel and TextGrids."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.dsp.units import LABEL_UNITS_PER_SECOND, seconds_to_label_units
from pulsewright.speaking.labels.context import PAUSE, is_full_context, is_silence, phone_contexts
from pulsewright.speaking.labels.intervals import Interval
from pulsewright.speaking.labels.textgrid import SUFFIX, read_textgrid

MAX_PHONES = 10_000
_MAX_MEGABYTES = 25
# No recording lasts this many seconds, and no phone as few label units.
_FIRST_TIME_IN_UNITS = 10_000
_LEAST_PAUSE_SECONDS = 0.05
_TIME = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,2})?", re.ASCII)
# HTK keeps the number 1 for an entry state that has no frames.
_FIRST_STATE = 2
_STATE = re.compile(r"(.+)\[(\d{1,2})\]")


@dataclass(frozen=True)
class Labels:
    """One utterance's full-context labels."""

    contexts: tuple[str, ...]
    boundaries_seconds: tuple[float, ...] | None = None
    """When each phone starts, and when the last one ends."""
    state_starts_seconds: tuple[tuple[float, ...], ...] = ()
    """When each phone's states start. It is empty unless the labels are state-level."""


def read_labels(path: Path) -> Labels:
    return to_labels(read_intervals(path), path)


def read_intervals(path: Path) -> list[Interval]:
    """A label file's phones, with times in seconds."""
    if path.suffix.lower() == SUFFIX:
        return _with_states_joined(read_textgrid(path).phones)
    lines = list(numbered_lines(read_text(path, _MAX_MEGABYTES)))
    intervals = _xlabel(lines, path) or [
        _htk_line(number, line, path) for number, line in lines if not _is_comment(line)
    ]
    if max((interval.end or 0 for interval in intervals), default=0) >= _FIRST_TIME_IN_UNITS:
        intervals = [_in_seconds(interval) for interval in intervals]
    return _with_states_joined(intervals)


def to_labels(intervals: Sequence[Interval], path: Path) -> Labels:
    """Labels that cover the time without gaps or overlaps. Bare phones are given a context."""
    if not intervals:
        raise InputError(f"{path}: holds no labels. Write one phone on each line.")
    if len(intervals) > MAX_PHONES:
        raise InputError(f"{path}: holds more than {MAX_PHONES:,} phones. Cut it into sentences.")
    first = intervals[0]
    full = is_full_context(first.name)
    for interval in intervals:
        if (interval.end is None) != (first.end is None):
            problem = f"only one of this line and line {first.line} has times. Give all or none."
            raise at_line(path, interval.line, problem)
        if is_full_context(interval.name) != full:
            problem = f"only one of this line and line {first.line} is a full-context label."
            raise at_line(path, interval.line, f"{problem} Check that the file is whole.")
    if first.end is not None:
        _check_order(intervals, path)
    if not full:
        intervals = _with_single_pauses(intervals)
    names = [interval.name for interval in intervals]
    contexts, boundaries = tuple(names if full else phone_contexts(names)), _boundaries(intervals)
    return Labels(contexts, boundaries, _state_starts(intervals) if boundaries else ())


def format_labels(labels: Labels) -> str:
    """The text of an HTS label file, with times in units of 100 ns."""
    if labels.boundaries_seconds is None:
        return "".join(f"{context}\n" for context in labels.contexts)
    times = [seconds_to_label_units(seconds) for seconds in labels.boundaries_seconds]
    rows = zip(times, times[1:], labels.contexts, strict=False)
    return "".join(f"{start} {end} {context}\n" for start, end, context in rows)


def _is_comment(line: str) -> bool:
    return line.startswith(("# ", "//", ";")) and not is_full_context(line.split()[0])


def _time(word: str) -> float | None:
    return float(word.replace(",", ".")) if _TIME.fullmatch(word) else None


def _htk_line(number: int, line: str, path: Path) -> Interval:
    words = line.split()
    if len(words) == 1:
        return Interval(number, words[0])
    start, end = _time(words[0]), _time(words[1])
    if start is None or end is None:
        shown = line if len(line) <= 40 else f"{line[:40]}..."
        raise at_line(path, number, f"{shown!r} is not a label. Write `start end label`.")
    return Interval(number, words[2] if len(words) > 2 else "", start, end)


def _xlabel(lines: list[tuple[int, str]], path: Path) -> list[Interval]:
    """Rows of `end colour phone` after a header that closes with `#`, or none if it is not so."""
    body = next((lines[at + 1 :] for at, (_, line) in enumerate(lines) if line == "#"), [])
    if not body or len(body[0][1].split()) < 2:
        return []
    intervals, start = [], 0.0
    for number, line in body:
        words = line.split()
        if len(words) < 2 or (end := _time(words[0])) is None:
            raise at_line(path, number, "is not a label. Write `end colour phone`.")
        intervals.append(Interval(number, words[2] if len(words) > 2 else "", start, end))
        start = end
    return intervals


def _in_seconds(interval: Interval) -> Interval:
    if interval.start is None or interval.end is None:
        return interval
    start, end = (time / LABEL_UNITS_PER_SECOND for time in (interval.start, interval.end))
    return interval._replace(start=start, end=end)


def _with_states_joined(intervals: list[Interval]) -> list[Interval]:
    """Join the lines `label[2]` to `label[6]` of a state-level file into one phone."""
    phones: list[Interval] = []
    previous: tuple[str, int] | None = None
    for interval in intervals:
        found = _STATE.fullmatch(interval.name)
        current = (found[1], int(found[2])) if found else None
        if current is None:
            phones.append(interval)
        else:
            name, state = current
            if not (previous and name == previous[0] and state > previous[1]):
                phones.append(interval._replace(name=name))
            starts = _with_state(phones[-1].state_starts, state, interval.start)
            phones[-1] = phones[-1]._replace(
                line=interval.line, end=interval.end, state_starts=starts
            )
        previous = current
    return phones


def _with_state(starts: tuple[float, ...], state: int, start: float | None) -> tuple[float, ...]:
    """Add a state's start. States that an aligner skipped before it get no length."""
    if start is None:
        return starts
    count = max(1, state - _FIRST_STATE + 1 - len(starts))
    return (*starts, *[max((start, *starts))] * count)


def _state_starts(intervals: Sequence[Interval]) -> tuple[tuple[float, ...], ...]:
    """Return when each phone's states start. Skipped last states start where the phone ends."""
    count = max(len(interval.state_starts) for interval in intervals)
    if count < 2:
        return ()
    return tuple(
        starts and (*starts, *[end or 0.0] * (count - len(starts))) for *_, end, starts in intervals
    )


def _check_order(intervals: Sequence[Interval], path: Path) -> None:
    earliest = 0.0
    for line, _, start, end, _ in intervals:
        assert start is not None
        assert end is not None
        if not earliest <= start <= end:
            problem = f"runs from {start:g} s to {end:g} s, which goes back in time."
            raise at_line(path, line, f"{problem} Put the times in order.")
        earliest = start


def _with_single_pauses(intervals: Sequence[Interval]) -> list[Interval]:
    """Turn long gaps into pauses, drop pauses of no length, and join those that touch."""
    filled: list[Interval] = []
    reached = 0.0
    for interval in intervals:
        if interval.start is not None and interval.end is not None:
            if interval.start - reached >= _LEAST_PAUSE_SECONDS:
                filled.append(Interval(interval.line, PAUSE, reached, interval.start))
            reached = max(reached, interval.end)
            if interval.start == interval.end and is_silence(interval.name) and intervals[-1].end:
                continue
        filled.append(interval)
    joined: list[Interval] = []
    for interval in filled:
        if joined and is_silence(interval.name) and is_silence(joined[-1].name):
            joined[-1] = joined[-1]._replace(end=interval.end, state_starts=())
        else:
            joined.append(interval)
    return joined


def _boundaries(intervals: Sequence[Interval]) -> tuple[float, ...] | None:
    """Neighbours meet in the middle of a gap or overlap. Times that are all 0 count as none."""
    starts = [interval.start or 0.0 for interval in intervals]
    ends = [interval.end or 0.0 for interval in intervals]
    if max(ends) == 0:
        return None
    boundaries = [0.0]
    for end, start in zip(ends, [*starts[1:], ends[-1]], strict=True):
        boundaries.append(max(boundaries[-1], round((end + start) / 2, 7)))
    return tuple(boundaries)
