"""The values of SSML's `prosody`, `emphasis` and `break` (SSML 1.1, section 3.2)."""

import re
from math import log2, log10

from pulsewright.text.document import Break, Prosody

MAX_BREAK_SECONDS = 60.0
_MUTE_DB = -120.0
_RATES = {"x-slow": 0.5, "slow": 0.75, "medium": 1.0, "fast": 1.4, "x-fast": 2.0}
_PITCHES = {"x-low": -6.0, "low": -3.0, "medium": 0.0, "high": 3.0, "x-high": 6.0}
_RANGES = {"x-low": 0.3, "low": 0.6, "medium": 1.0, "high": 1.4, "x-high": 1.8}
_VOLUMES = {"silent": _MUTE_DB, "x-soft": -12.0, "soft": -6.0, "medium": 0.0, "loud": 4.0}
_VOLUMES |= {"x-loud": 8.0}
_EMPHASES = {
    "strong": Prosody(0.72, 2.5, 1.3, 3.5, True),
    "moderate": Prosody(0.84, 1.5, 1.15, 2.0, True),
    "none": Prosody(is_accented=False),
    "reduced": Prosody(1.15, -1.0, 0.7, -3.0, False),
}
_STRENGTHS = {"none": 0.0, "x-weak": 0.05, "weak": 0.12, "medium": None, "strong": 0.5}
_STRENGTHS |= {"x-strong": 0.9}
_VALUE = re.compile(r"([+-]?)(\d{1,9}(?:\.\d{0,9})?|\.\d{1,9}) ?(%|st|hz|db|m?s|)")


def with_attribute(outer: Prosody, name: str, value: str, usual_hz: float) -> Prosody:
    """Named values count from the voice's own, and numbers from the `outer` prosody.

    Raises `ValueError` for what is not understood.
    """
    value = "medium" if value == "default" else value
    if name == "rate":
        return outer._replace(rate=_RATES.get(value) or outer.rate * _factor(value))
    if name == "range":
        wider = _RANGES.get(value) or outer.pitch_range * _factor(value, least=0)
        return outer._replace(pitch_range=wider)
    if name == "pitch":
        pitch = _PITCHES[value] if value in _PITCHES else _pitch(outer.pitch, value, usual_hz)
        return outer._replace(pitch=pitch)
    if name == "volume":
        volume = _VOLUMES[value] if value in _VOLUMES else outer.volume + _decibels(value)
        return outer._replace(volume=volume)
    raise ValueError(name)


def with_emphasis(outer: Prosody, level: str) -> Prosody:
    if (change := _EMPHASES.get(level)) is None:
        raise ValueError(level)
    return Prosody(
        outer.rate * change.rate,
        outer.pitch + change.pitch,
        outer.pitch_range * change.pitch_range,
        outer.volume + change.volume,
        change.is_accented,
    )


def break_of(time: str | None, strength: str) -> Break:
    if time is not None:
        _, number, unit = _parsed(time, ("s", "ms"))
        if number >= 0:
            return Break(number / 1000 if unit == "ms" else number)
    elif strength in _STRENGTHS:
        return Break(_STRENGTHS[strength])
    raise ValueError(time or strength)


def _parsed(value: str, units: tuple[str, ...]) -> tuple[bool, float, str]:
    """Whether it has a sign, its number and its unit."""
    if not (found := _VALUE.fullmatch(value)) or found[3] not in units:
        raise ValueError(value)
    return bool(found[1]), float(found[1] + found[2]), found[3]


def _factor(value: str, least: float = 1e-3) -> float:
    """`150%`, `+50%` and `1.5` are the same."""
    is_change, number, unit = _parsed(value, ("%", ""))
    if (factor := is_change + (number / 100 if unit else number)) < least:
        raise ValueError(value)
    return factor


def _pitch(outer: float, value: str, usual_hz: float) -> float:
    is_change, number, unit = _parsed(value, ("%", "st", "hz"))
    if unit == "hz":
        hz = number + is_change * usual_hz * 2 ** (outer / 12)
        return 12 * log2(hz / usual_hz)
    return outer + (number if unit == "st" else 12 * log2(_factor(value)))


def _decibels(value: str) -> float:
    """A plain number is SSML 1.0's share of 100."""
    is_change, number, unit = _parsed(value, ("db", "%", ""))
    if unit == "db":
        return number
    factor = is_change + number / 100
    return 20 * log10(factor) if factor > 0 else _MUTE_DB
