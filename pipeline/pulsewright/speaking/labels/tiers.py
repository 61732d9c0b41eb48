"""Contours: Praat's PitchTier and DurationTier, and points typed on the command line."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError, at_line
from pulsewright.speaking.labels.praat import Values

_RANGES = {"PitchTier": (30, 1500, " Hz"), "DurationTier": (0.2, 5, "")}
_MAX_MEGABYTES = 100
_EXAMPLES = {"warp": "500:600,2000:2100", "equalise": "500:0,4000:-6"}


class Curve(NamedTuple):
    """Straight between its points, and level beyond the outer ones."""

    places: Floats
    values: Floats

    def at(self, places: Floats) -> Floats:
        return np.interp(places, self.places, self.values)


def read_tier(path: Path, kind: str) -> Curve:
    values, points = Values(path, kind, _MAX_MEGABYTES), {}
    least, most, unit = _RANGES[kind]
    stated, count = values.number(), 0
    while values.has_number():
        seconds, value, count = values.number(), values.number(), count + 1
        if not least <= value <= most:
            problem = f"{value:g} is not from {least} to {most}{unit}. Move or remove that point."
            raise at_line(path, values.line, problem)
        points[seconds] = value
    if count < stated:
        raise values.too_soon(f", after {count} of its {stated:g} points")
    if not points:
        raise InputError(f"{path}: has no points. Add one in Praat.")
    return Curve(*np.array(sorted(points.items())).T)


def parse_points(text: str, option: str) -> Curve:
    """From the pairs that were typed after --warp or --equalise, in any order."""
    try:
        points = np.array(sorted([*map(float, pair.split(":"))] for pair in text.split(",")))
    except ValueError:
        points = np.zeros((0, 0))
    if points.shape[1] != 2 or not np.isfinite(points).all() or points[0, 0] < 0:
        example = _EXAMPLES[option]
        raise InputError(f"--{option} cannot be '{text[:60]}'. Write pairs of numbers: {example}.")
    return Curve(*points.T)


def curve_of(points: Mapping[float, float] | None, argument: str) -> Curve | None:
    """From a program's mapping of frequencies to values. An empty one is none."""
    if not points:
        return None
    try:
        pairs = np.array(sorted(points.items()), dtype=np.float64)
    except (AttributeError, TypeError, ValueError):
        pairs = np.full((1, 2), np.nan)
    if not np.isfinite(pairs).all() or pairs[0, 0] < 0:
        raise InputError(f"`{argument}` must map frequencies to numbers, as {{500: 600}} does.")
    return Curve(*pairs.T)
