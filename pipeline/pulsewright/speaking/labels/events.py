"""Keep a recording's source events (Galas and Rodet 1990, section 3.1) in a TextGrid."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, at_line, suggest
from pulsewright.speaking.labels.praat import format_textgrid, read_tiers

SINGULAR = "singular"
PULSES = FIRST_PULSE, PULSE, LAST_PULSE = "periodic-first", "periodic", "periodic-last"
NOISES = NOISE_START, NOISE, NOISE_END = "noise-start", "noise", "noise-end"
KINDS = (SINGULAR, *PULSES, *NOISES)
_TIER = "events"
_MAX_MEGABYTES = 100
_SLACK_SECONDS = 0.05  # An event may be dragged a little past the end of the recording.


class Event(NamedTuple):
    """An event is a burst or a lone pulse, one glottal pulse of many, or 10 ms of noise."""

    seconds: float
    kind: str


def with_last_ended(events: Sequence[Event]) -> list[Event]:
    """Give a last event to the run of pulses or noise that the recording's end cuts off."""
    ended = list(events)
    if places := [at for at, event in enumerate(events) if event.kind != SINGULAR]:
        seconds, kind = ended.pop(places[-1])
        if kind not in (FIRST_PULSE, NOISE_START):
            ended.insert(places[-1], Event(seconds, LAST_PULSE if kind in PULSES else NOISE_END))
    return ended


def format_events(events: Sequence[Event], seconds: float) -> str:
    rows = [(round(float(time), 7), kind) for time, kind in events]
    return format_textgrid({_TIER: rows}, seconds, "TextTier")


def read_events(path: Path, seconds: float) -> list[Event]:
    """Return the events of a recording that lasts `seconds`, in order."""
    tiers = {name.lower(): rows for name, rows in read_tiers(path, "TextTier", _MAX_MEGABYTES)}
    if _TIER not in tiers:
        cure = "Start from what --write-events writes."
        raise InputError(f"{path}: has no point tier named '{_TIER}'. {cure}")
    events = []
    for line, name, time, _, _ in tiers[_TIER]:
        if (kind := name.lower()) not in KINDS:
            raise at_line(path, line, f"'{kind[:30]}' is no event. {suggest(kind, KINDS)}")
        if not 0 <= time <= seconds + _SLACK_SECONDS:
            problem = f"has an event at {time:.2f} s, but the recording lasts {seconds:.2f} s."
            raise at_line(path, line, f"{problem} Check that the two belong together.")
        events.append(Event(time, kind))
    return sorted(set(events))
