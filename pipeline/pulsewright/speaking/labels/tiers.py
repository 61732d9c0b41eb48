"""Read contours from Praat's PitchTier and DurationTier files, and from points that users give."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError, at_line
from pulsewright.speaking.labels.praat import Values

# A point outside these ranges is taken for a slip, such as a wrong unit.
_RANGES = {"PitchTier": (30, 1500, " Hz"), "DurationTier": (0.2, 5, "")}
_MAX_MEGABYTES = 100
_EXAMPLES = {"warp": "500:600,2000:2100", "equalise": "500:0,4000:-6"}


class Curve(NamedTuple):
    """A curve is straight between its points, and level beyond the outer ones."""

    places: Floats
    values: Floats

    def at(self, places: Floats) -> Floats:
        return np.interp(places, self.places, self.values)


def read_tier(path: Path, kind: str) -> Curve:
    values = Values(path, kind, _MAX_MEGABYTES)
    least, most, unit = _RANGES[kind]
    stated, points = values.take(float), []
    while isinstance(values.coming, float):
        points.append((values.take(float), value := values.take(float)))
        if not least <= value <= most:
            problem = f"{value:g} is not from {least} to {most}{unit}. Move or remove that point."
            raise at_line(path, values.line, problem)
    if len(points) < stated:
        raise values.too_soon(f", after {len(points)} of its {stated:g} points")
    if not points:
        raise InputError(f"{path}: has no points. Add one in Praat.")
    return Curve(*np.array(sorted(dict(points).items())).T)


def parse_points(text: str, option: str) -> Curve:
    """Read the pairs that were typed after --warp or --equalise, in any order."""
    if curve := _frequency_curve(pair.split(":") for pair in text.split(",")):
        return curve
    example = _EXAMPLES[option]
    raise InputError(f"--{option} cannot be '{text[:60]}'. Write pairs of numbers: {example}.")


def curve_of(points: Mapping[float, float] | None, argument: str) -> Curve | None:
    """Convert a program's mapping of frequencies to values. An empty one gives None."""
    curve = _frequency_curve(points.items()) if isinstance(points, Mapping) else None
    if points and not curve:
        raise InputError(f"`{argument}` must map frequencies to numbers, as {{500: 600}} does.")
    return curve


def _frequency_curve(pairs: Iterable[Iterable[str | float]]) -> Curve | None:
    with suppress(TypeError, ValueError):
        places, values = np.array(sorted([*map(float, pair)] for pair in pairs)).T
        if np.isfinite([places, values]).all() and places[0] >= 0:
            return Curve(places, values)
    return None
