"""A `Change` says what is to be changed in a recording, and a `Timing` where its parts move to."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.errors import InputError
from pulsewright.base.records import frozen
from pulsewright.speaking.engine.options import FASTEST, SLOWEST, check_rate_and_pitch
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.labels.tiers import Curve

_KNOT_SECONDS = 0.005  # A duration tier is read once in each frame.


class Timing(NamedTuple):
    """These places in the recording fall at these in the result. Both are in samples."""

    sources: Floats
    outputs: Floats

    def to_output(self, samples: Floats | Ints | int) -> Floats:
        return np.asarray(np.interp(samples, self.sources, self.outputs))

    def to_source(self, samples: Floats | Ints) -> Floats:
        return np.interp(samples, self.outputs, self.sources)

    def length(self, sample_count: int) -> int:
        return max(1, round(float(self.to_output(sample_count))))

    def rigid_around(self, centres: Floats, reach: float, step: float) -> "Timing":
        """Return a timing that only shifts, by whole `step`s, within `reach` of the `centres`."""
        if len(centres) == 0:
            return self
        shifts = step * np.rint((self.to_output(centres) - centres) / step)
        both = np.array([centres, centres + shifts])
        gaps = np.diff(both, prepend=-np.inf, append=np.inf).min(axis=0)
        reaches = (np.minimum(gaps[:-1], gaps[1:]) / 5).clip(0, reach)
        knots, free = np.array(self), np.ones(len(self.sources), dtype=bool)
        for centre, own in zip(both.T, reaches, strict=True):
            free &= (abs(knots - centre[:, None]) > 2 * own).all(axis=0)
        return Timing(*np.sort(np.hstack([knots[:, free], both - reaches, both + reaches])))


@frozen
class Change(Timbre):
    """Each field is the option of the same name."""

    rate: float = 1.0
    pitch: float = 0.0
    duration_tier: Curve | None = None
    pitch_tier: Curve | None = None

    def __post_init__(self) -> None:
        check_rate_and_pitch(self.rate, self.pitch)
        super().__post_init__()
        if self.duration_tier:
            rates = self.rate / self.duration_tier.values
            if not SLOWEST <= rates.min() <= rates.max() <= FASTEST:
                raise InputError(
                    f"--rate and --duration-tier together must keep the rate from {SLOWEST:g} "
                    f"to {FASTEST:g}."
                )

    def after(self, seconds: float) -> "Change":
        """Return the change for the part of a recording that starts at this time."""
        duration, pitch = (
            tier and Curve(tier.places - seconds, tier.values)
            for tier in (self.duration_tier, self.pitch_tier)
        )
        return replace(self, duration_tier=duration, pitch_tier=pitch)

    def timing(self, sample_count: int, sample_rate: int) -> Timing:
        """Return a timing that reaches a second beyond both ends of the recording."""
        last = round((sample_count / sample_rate + 1) / _KNOT_SECONDS)
        steps = np.arange(-round(1 / _KNOT_SECONDS), last + 1)
        seconds = steps * _KNOT_SECONDS
        middles = seconds[:-1] + _KNOT_SECONDS / 2
        stretches = self.duration_tier.at(middles) if self.duration_tier else np.ones(len(middles))
        passed = np.concatenate([[0], np.cumsum(stretches)])
        outputs = (passed - passed[steps == 0]) * _KNOT_SECONDS / self.rate
        return Timing(seconds * sample_rate, outputs * sample_rate)

    def f0_hz(self, own_hz: Floats, seconds: Floats) -> Floats:
        """Return the new pitch, given the recording's own at these times in it."""
        return (self.pitch_tier.at(seconds) if self.pitch_tier else own_hz) * 2 ** (self.pitch / 12)
