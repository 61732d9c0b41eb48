"""This module reads the values of SSML's `prosody`, `emphasis` and `break` (SSML 1.1, 3.2).

A value that is not understood raises `ValueError` or `KeyError`.
"""

import re
from math import log2, log10

from pulsewright.speaking.text.document import Prosody, ProsodySpan

# SSML gives only the order of its named values, so their sizes are this program's choice.
_MUTE = -120.0  # This is in dB, and lies below the least step of 16 bits.
_RATES = {"x-slow": 0.5, "slow": 0.75, "medium": 1.0, "fast": 1.4, "x-fast": 2.0}
_PITCHES = {"x-low": -6.0, "low": -3.0, "medium": 0.0, "high": 3.0, "x-high": 6.0}
_RANGES = {"x-low": 0.3, "low": 0.6, "medium": 1.0, "high": 1.4, "x-high": 1.8}
_DB = {"silent": _MUTE, "x-soft": -12.0, "soft": -6.0, "medium": 0.0, "loud": 4.0, "x-loud": 8.0}
BREAKS = {
    "none": 0.0,
    "x-weak": 0.05,
    "weak": 0.12,
    "medium": None,
    "strong": 0.5,
    "x-strong": 0.9,
}
EMPHASES = {
    "strong": Prosody(0.72, 2.5, 1.3, 3.5, True),
    "moderate": Prosody(0.84, 1.5, 1.15, 2.0, True),
    "none": Prosody(is_accented=False),
    "reduced": Prosody(1.15, -1.0, 0.7, -3.0, False),
}
_VALUE = re.compile(r"([+-]?)(\d{1,9}(?:\.\d{0,9})?|\.\d{1,9}) ?(%|st|hz|db|m?s|)")
_TARGET = re.compile(r"\(\s*([^\s,()]+)\s*,\s*([^\s,()]+)\s*\)\s*")
# Changes add up as elements nest. They stop at the limits of `--pitch` and `--volume`.
_MOST_SEMITONES, _MOST_DB, _WIDEST_RANGE, _MOST_SPANS = 24.0, 40.0, 4.0, 8
_USUAL_RANGE_SEMITONES = 6.3  # Nine tenths of the pitch of ARCTIC SLT's voice lie within this.
_LEAST_RATE = 0.01  # The engine goes no slower than its own limit, so this stands for any below.


def with_attribute(outer: Prosody, name: str, value: str, usual_hz: float, offset: int) -> Prosody:
    """Return the prosody within a `prosody` element that starts at `offset` in the source.

    Names and rates count from the voice's own, and other changes from the `outer` prosody.
    """
    value = "medium" if value == "default" else value
    if name == "rate":
        return outer._replace(rate=_RATES.get(value) or _rate(value))
    if name == "range":
        wider = _RANGES.get(value) or _range(outer.pitch_range, value, usual_hz)
        return outer._replace(pitch_range=min(max(wider, 0), _WIDEST_RANGE))
    if name == "pitch":
        return outer._replace(pitch=_pitch(outer.pitch, value, usual_hz))
    if name == "volume":
        volume = _DB[value] if value in _DB else _volume(outer.volume, value)
        return outer._replace(volume=min(max(volume, _MUTE), _MOST_DB))
    if name == "duration":
        span = ProsodySpan(offset, seconds=seconds(value))
    elif name == "contour":
        span = ProsodySpan(offset, contour=_contour(outer.pitch, value, usual_hz))
    else:
        raise KeyError(name)
    return outer._replace(spans=(*outer.spans, span)[-_MOST_SPANS:])


def with_emphasis(prosody: Prosody, emphasis: Prosody) -> Prosody:
    return prosody._replace(
        rate=prosody.rate * emphasis.rate,
        pitch=prosody.pitch + emphasis.pitch,
        pitch_range=prosody.pitch_range * emphasis.pitch_range,
        volume=prosody.volume + emphasis.volume,
        is_accented=emphasis.is_accented,
    )


def _parsed(value: str, units: tuple[str, ...]) -> tuple[bool, float, str]:
    """Return whether a value has a sign, its number and its unit."""
    if not (found := _VALUE.fullmatch(value)) or found[3] not in units:
        raise ValueError(value)
    return bool(found[1]), float(found[1] + found[2]), found[3]


def seconds(value: str) -> float:
    _, number, unit = _parsed(value, ("s", "ms"))
    if number < 0:
        raise ValueError(value)
    return number / 1000 if unit == "ms" else number


def _rate(value: str) -> float:
    """Return a factor of the voice's own rate. `150%`, `+50%` and `1.5` are the same."""
    is_change, number, unit = _parsed(value, ("%", ""))
    return max(is_change + (number / 100 if unit else number), _LEAST_RATE)


def _pitch(outer: float, value: str, usual_hz: float) -> float:
    """Return semitones above the voice's own. `10%` is a change, as in SSML 1.0."""
    if value in _PITCHES or value == "default":
        return _PITCHES.get(value, 0.0)
    is_change, number, unit = _parsed(value, ("%", "st", "hz"))
    if unit == "st":
        pitch = outer + number
    else:
        hz = usual_hz * 2 ** (outer / 12)
        hz = hz * (1 + number / 100) if unit == "%" else number + (hz if is_change else 0)
        pitch = 12 * log2(hz / usual_hz) if hz > 0 else -_MOST_SEMITONES
    return min(max(pitch, -_MOST_SEMITONES), _MOST_SEMITONES)


def _range(outer: float, value: str, usual_hz: float) -> float:
    """Return a factor of the voice's own range. The values are those of a pitch."""
    is_change, number, unit = _parsed(value, ("%", "st", "hz", ""))
    if unit == "st":
        return outer + number / _USUAL_RANGE_SEMITONES
    if unit == "hz":
        half = 2 ** (_USUAL_RANGE_SEMITONES / 24)
        return (outer if is_change else 0) + number / (usual_hz * (half - 1 / half))
    return outer * (1 + number / 100 if unit == "%" else is_change + number)


def _volume(outer: float, value: str) -> float:
    """Return dB above the voice's own. A plain number is SSML 1.0's share of 100."""
    is_change, number, unit = _parsed(value, ("db", "%", ""))
    factor = is_change + number / 100
    decibels = number if unit == "db" else 20 * log10(factor) if factor > 0 else _MUTE
    if not is_change and unit != "db":
        return decibels
    return outer if outer == _MUTE else outer + decibels


def _contour(outer: float, value: str, usual_hz: float) -> tuple[tuple[float, float], ...]:
    """Return each target's place and its change in semitones. Those outside 0 to 100 % go."""
    targets = [(_parsed(place, ("%",))[1] / 100, pitch) for place, pitch in _TARGET.findall(value)]
    inner = [(at, _pitch(outer, pitch, usual_hz) - outer) for at, pitch in targets if 0 <= at <= 1]
    if not inner or _TARGET.sub("", value):
        raise ValueError(value)
    return tuple(sorted(inner))
