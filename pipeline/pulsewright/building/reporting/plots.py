"""A panel plots values in one rectangle of a drawing, and gives every plot one look.

matplotlib would add 80 MB to the installation, and its import to every build.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pulsewright.base.arrays import Floats, runs
from pulsewright.building.reporting.drawing import (
    FONT_POINTS,
    GREY,
    INK,
    MUTED,
    Drawing,
    Line,
    Text,
)

Limits = tuple[float, float]
_MARGIN = 0.05  # This share of the values' range is left free at each end.
_ROUND_STEPS = (1, 2, 2.5, 5, 10)
# These are the lengths in points of a tick, of the gap beyond it, and from one line to the next.
_TICK, _GAP, LEADING = 3.5, 3.5, 1.25 * FONT_POINTS
_HALF_LETTER = 0.35 * FONT_POINTS  # A baseline so far below a point centres the text on it.
_AXIS_WIDTH = 0.8


@dataclass(frozen=True)
class Panel:
    """The limits are the values at the left and right edges, and at the bottom and top ones."""

    drawing: Drawing
    left: float
    top: float
    width: float
    height: float
    x_limits: Limits
    y_limits: Limits

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        colour: str,
        width: float = 1.5,
        opacity: float = 1,
        is_rounded: bool = True,
    ) -> None:
        """Join the points. The line breaks off where a value is NaN or beyond the limits."""
        across, down = np.broadcast_arrays(self._across(x), self._down(y))
        for start, stop in runs(~np.isnan(across + down)):
            points = [*zip(across[start:stop].tolist(), down[start:stop].tolist(), strict=True)]
            self.drawing.lines.append(Line(points, colour, width, opacity, is_rounded))

    def dot(self, x: float, y: float, colour: str, size: float = 5) -> None:
        self.line([x, x], y, colour, size)

    def title(self, words: str) -> None:
        self._write(self.left, self.top - _GAP - _HALF_LETTER, words, "start", INK)

    def x_axis(self, ticks: Floats, label: str = "", is_numbered: bool = True) -> None:
        bottom = self.top + self.height
        self._rule((self.left, bottom), (self.left + self.width, bottom))
        for tick, x in zip(ticks, self._across(ticks), strict=True):
            self._rule((x, bottom), (x, bottom + _TICK))
            if is_numbered:
                self._write(x, bottom + _TICK + LEADING, _shown(tick))
        self._write(self.left + self.width / 2, bottom + _TICK + _GAP + 2 * LEADING, label)

    def y_axis(self, ticks: Floats, label: str = "", is_numbered: bool = True) -> None:
        """The label stands at the drawing's left edge."""
        self._rule((self.left, self.top), (self.left, self.top + self.height))
        self.name_rows(ticks, [_shown(tick) if is_numbered else "" for tick in ticks])
        if label:
            middle = self.top + self.height / 2
            self.drawing.texts.append(Text(LEADING, middle, label, is_turned=True))

    def name_rows(self, values: ArrayLike, names: Sequence[str]) -> None:
        """Put a tick at each value on the left, beside a name of one or more lines."""
        for y, name in zip(self._down(values), names, strict=True):
            self._rule((self.left - _TICK, y), (self.left, y))
            lines = name.splitlines()
            for number, words in enumerate(lines):
                baseline = y + _HALF_LETTER + LEADING * (number - (len(lines) - 1) / 2)
                self._write(self.left - _TICK - _GAP, baseline, words, "end")

    def _across(self, x: ArrayLike) -> Floats:
        return self.left + self.width * _shares(x, self.x_limits)

    def _down(self, y: ArrayLike) -> Floats:
        return self.top + self.height * (1 - _shares(y, self.y_limits))

    def _rule(self, *ends: tuple[float, float]) -> None:
        self.drawing.lines.append(Line([*ends], GREY, _AXIS_WIDTH))

    def _write(
        self,
        x: float,
        y: float,
        words: str,
        anchor: Literal["start", "middle", "end"] = "middle",
        colour: str = MUTED,
    ) -> None:
        # A name may be a folder's, and XML allows no control character.
        if printable := "".join(filter(str.isprintable, words)):
            self.drawing.texts.append(Text(x, y, printable, anchor, colour))


def limits_of(values: ArrayLike) -> Limits:
    """Return limits with a margin around all the finite values."""
    finite = np.extract(np.isfinite(values), values)
    least, most = (float(finite.min()), float(finite.max())) if len(finite) else (0, 0)
    is_flat = math.isclose(least, most, rel_tol=1e-6, abs_tol=1e-12)
    margin = _MARGIN * (max(abs(most), 1) if is_flat else most - least)
    return least - margin, most + margin


def ticks_within(limits: Limits, most_steps: int) -> Floats:
    """Return the multiples of the smallest round step that fits at most so many times.

    The step is smaller if it would give only one tick, which shows no scale.
    """
    least, most = limits
    least_step = (most - least) / most_steps
    power = 10 ** np.floor(np.log10(least_step))
    step = next(each * power for each in _ROUND_STEPS if each * power >= least_step)
    ticks = step * np.arange(np.ceil(least / step), np.floor(most / step) + 1)
    return np.clip(ticks, *limits) if len(ticks) > 1 else ticks_within(limits, most_steps + 1)


def _shares(values: ArrayLike, limits: Limits) -> Floats:
    shares = (np.atleast_1d(values).astype(float) - limits[0]) / (limits[1] - limits[0])
    return np.where((shares >= 0) & (shares <= 1), shares, np.nan)


def _shown(tick: float) -> str:
    return f"{tick:z.10g}".replace("-", "\N{MINUS SIGN}")
