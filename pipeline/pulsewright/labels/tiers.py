"""Contours: Praat's PitchTier and DurationTier, and points typed on the command line."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError, at_line
from pulsewright.labels.praat import Values

_RANGES = {"PitchTier": (30, 1500, " Hz"), "DurationTier": (0.2, 5, "")}
_MAX_MEGABYTES = 100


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


def parse_points(text: str, option: str, example: str) -> Curve:
    """From pairs like `example`, in any order."""
    try:
        points = np.array(sorted([*map(float, pair.split(":"))] for pair in text.split(",")))
    except ValueError:
        points = np.zeros((0, 0))
    if points.shape[1] != 2 or not np.isfinite(points).all() or points[0, 0] < 0:
        raise InputError(f"{option} cannot be '{text[:60]}'. Write pairs of numbers: {example}.")
    return Curve(*points.T)
