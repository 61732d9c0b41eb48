"""A recording's source events (Galas and Rodet 1990, section 3.1), and their TextGrid."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, at_line, suggest
from pulsewright.speaking.labels.textgrid import format_tiers, read_tiers

SINGULAR = "singular"
PULSES = FIRST_PULSE, PULSE, LAST_PULSE = "periodic-first", "periodic", "periodic-last"
NOISES = NOISE_START, NOISE, NOISE_END = "noise-start", "noise", "noise-end"
KINDS = (SINGULAR, *PULSES, *NOISES)
_TIER = "events"
_MAX_MEGABYTES = 100
_SLACK_SECONDS = 0.05


class Event(NamedTuple):
    """A burst or a lone pulse; one glottal pulse of many; or a hundredth of a second of noise."""

    seconds: float
    kind: str


def with_last_ended(events: Sequence[Event]) -> list[Event]:
    """The continuum that the recording's end cuts off gets its last event."""
    ended = list(events)
    if places := [at for at, event in enumerate(events) if event.kind != SINGULAR]:
        seconds, kind = ended.pop(places[-1])
        if kind not in (FIRST_PULSE, NOISE_START):
            ended.insert(places[-1], Event(seconds, LAST_PULSE if kind in PULSES else NOISE_END))
    return ended


def format_events(events: Sequence[Event], seconds: float) -> str:
    return format_tiers(
        {_TIER: [(round(float(t), 7), kind) for t, kind in events]}, "TextTier", seconds
    )


def read_events(path: Path, seconds: float) -> list[Event]:
    """The events of a recording that lasts `seconds`, in order."""
    tiers = {name.lower(): rows for name, rows in read_tiers(path, "TextTier", _MAX_MEGABYTES)}
    if _TIER not in tiers:
        raise InputError(
            f"{path}: has no point tier named '{_TIER}'. Start from what --write-events writes."
        )
    events = []
    for point in tiers[_TIER]:
        time, kind = point.start or 0.0, point.name.lower()
        if kind not in KINDS:
            raise at_line(path, point.line, f"'{kind[:30]}' is no event. {suggest(kind, KINDS)}")
        if not 0 <= time <= seconds + _SLACK_SECONDS:
            raise at_line(
                path,
                point.line,
                f"has an event at {time:.2f} s, but the recording lasts {seconds:.2f} s. "
                "Check that the two belong together.",
            )
        events.append(Event(time, kind))
    return sorted(set(events))
