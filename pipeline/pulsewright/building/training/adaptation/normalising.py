"""Speaker normalisation makes voices alike, above all in the length of their vocal tracts (VTLN).

For an average voice, each speaker's spectrum is warped to the average length, and each part of each
phone is shifted to its average. Every other stream is given the average mean and spread.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.melcepstrum import log_amplitude, mel_warping, warp

# These reach from a man's formants to a child's, and back. The first is 1.
FORMANT_FACTORS = 1.03 ** np.array(sorted(range(-10, 11), key=abs))
_POINTS = 256  # A spectrum is sampled at several points for each of its cepstra.
_TRUSTED_BAND = 0.92  # The top of a spectrum shows the low-pass filter, and not the speaker.
_ROUNDS = 3  # Each speaker's factor depends on the others', so all are chosen several times.
# A state's shift has a prior of 0 that weighs this many frames, and is smoothed over a few frames.
_PRIOR_FRAMES, _BLEND_FRAMES = 50, 2
_TINY = 1e-9


def warping_matrix(sizes: tuple[int, int], rates: tuple[int, int], factor: float) -> Floats:
    """Map mel-cepstra of one size and rate to the other, with formants `factor` times as high.

    Beyond the band that they had, the spectrum goes on flat.
    """
    if rates[0] == rates[1] and factor == 1:
        return np.eye(*sizes)
    warped = (np.arange(_POINTS) + 0.5) * np.pi / _POINTS
    radians = warp(warped, -mel_warping(rates[1])) * rates[1] / rates[0] / factor
    radians = radians.clip(0, _TRUSTED_BAND * np.pi)
    series = np.cos(np.outer(warped, np.arange(sizes[1]))) * 2 / _POINTS
    series[:, 0] /= 2
    return log_amplitude(np.eye(sizes[0]), radians, mel_warping(rates[0])) @ series


def warping_matrices(sizes: tuple[int, int], rates: tuple[int, int]) -> list[Floats]:
    return [warping_matrix(sizes, rates, factor) for factor in FORMANT_FACTORS]


def best_matrix(candidates: Sequence[Floats], said: Floats, heard: Floats, weights: Floats) -> int:
    """Choose the matrix that takes what was `said` nearest to what was `heard`, but for a shift."""
    centred = said.astype(np.float64) - weights @ said / (weights.sum() + _TINY)
    weighted = centred.T * weights
    gram, cross = weighted @ centred, weighted @ heard
    # These are the weighted squared errors, less a constant.
    return int(np.argmin([(each * (gram @ each - 2 * cross)).sum() for each in candidates]))


def fitted_warping(rates: tuple[int, int], said: Floats, heard: Floats, weights: Floats) -> Floats:
    """Return the warping that fits best. One with a factor for each formant was judged worse."""
    candidates = warping_matrices((said.shape[1], heard.shape[1]), rates)
    return candidates[best_matrix(candidates, said, heard, weights)]


class Moments(NamedTuple):
    """The moments of one speaker's frames have a row for each state."""

    counts: Floats
    sums: Floats
    squares: Floats

    @classmethod
    def empty(cls, states: int, dimensions: int) -> "Moments":
        return cls(np.zeros(states), *np.zeros((2, states, dimensions)))

    def add(self, frames: Floats, states: Ints) -> None:
        """Add the frames that have a value, and a state that is not negative."""
        counted = ~np.isnan(frames[:, 0]) & (states >= 0)
        values = frames[counted].astype(np.float64)
        for totals, each in zip(self, (np.ones(len(values)), values, values**2), strict=True):
            np.add.at(totals, states[counted], each)

    @property
    def mean(self) -> Floats:
        return self.sums.sum(axis=0) / (self.counts.sum() + _TINY)

    @property
    def deviation(self) -> Floats:
        variance = self.squares.sum(axis=0) / (self.counts.sum() + _TINY) - self.mean**2
        return np.sqrt(np.maximum(variance, _TINY))


class Transform(NamedTuple):
    matrix: Floats
    shift: Floats
    state_shifts: Floats | None = None

    def of(self, frames: Floats, states: Ints) -> Floats:
        moved = frames @ self.matrix + self.shift
        if self.state_shifts is not None:
            shifts = self.state_shifts[states] * (states >= 0)[:, None]
            moved += smoothed(shifts, _BLEND_FRAMES, "symmetric")
        return moved.astype(np.float32)


def scalings(speakers: Sequence[Moments]) -> list[Transform]:
    usual = _shares(speakers) @ [each.deviation for each in speakers]
    return _centred(speakers, [np.diag(usual / each.deviation) for each in speakers])


def warpings(speakers: Sequence[Moments], sample_rate: int) -> list[Transform]:
    """Warp each speaker to the others in turn, and then scale the factors to a mean of 1."""
    sizes, rates = (len(speakers[0].mean),) * 2, (sample_rate, sample_rate)
    candidates, chosen = warping_matrices(sizes, rates), [0] * len(speakers)
    centred = [each.sums - np.outer(each.counts, each.mean) for each in speakers]
    counts = np.sum([each.counts for each in speakers], axis=0)
    sums = np.sum(centred, axis=0)
    for at in list(range(len(speakers))) * _ROUNDS:
        own, others = speakers[at].counts, (counts - speakers[at].counts).clip(0)
        sums -= centred[at] @ candidates[chosen[at]]
        said, heard = centred[at] / (own[:, None] + _TINY), sums / (others[:, None] + _TINY)
        chosen[at] = best_matrix(candidates, said, heard, np.minimum(own, others))
        sums += centred[at] @ candidates[chosen[at]]
    logs = np.log(FORMANT_FACTORS[chosen])
    factors = np.exp(logs - _shares(speakers) @ logs)
    warped = _centred(speakers, [warping_matrix(sizes, rates, factor) for factor in factors])
    # Without state shifts, a leaf's value would depend on which speakers happened to fall into it.
    counts = np.array([each.counts[:, None] for each in speakers])
    sums = np.array([m.sums @ t.matrix for m, t in zip(speakers, warped, strict=True)])
    sums += counts * np.array([each.shift for each in warped])[:, None]
    usual = sums.sum(axis=0) / (counts.sum(axis=0) + _TINY)
    shifts = (counts * usual - sums) / (counts + _PRIOR_FRAMES)
    return [each._replace(state_shifts=own) for each, own in zip(warped, shifts, strict=True)]


def _shares(speakers: Sequence[Moments]) -> Floats:
    counts = np.array([each.counts.sum() + _TINY for each in speakers])
    return counts / counts.sum()


def _centred(speakers: Sequence[Moments], matrices: Sequence[Floats]) -> list[Transform]:
    """Add the shifts that give all speakers the mean that they had together."""
    usual = _shares(speakers) @ [each.mean for each in speakers]
    return [Transform(m, usual - each.mean @ m) for m, each in zip(matrices, speakers, strict=True)]
