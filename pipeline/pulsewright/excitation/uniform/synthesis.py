"""A period from its kept segment and its envelope (section 2.3)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats, Ints, Signal, Spectra, kernel, vector_kernel
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.grains import add_spectra, delays
from pulsewright.dsp.lpc import levinson
from pulsewright.dsp.marks import in_blocks, low_passed
from pulsewright.dsp.spectra import fit_all_pole
from pulsewright.dsp.units import even_samples
from pulsewright.excitation.uniform.analysis import FIXED_BOUNDARY_HZ, Periods

_STEP_MS = 1.5
_LONGEST_PERIOD_MS = 40
_CROSSOVER_HZ = 500
_CONTEXT_PERIODS = 40
_MEMORY = 0.95
_LIKENESS = (0.15, 0.55)
_STEADY_HZ = (3500, 4500)
_LEAST_ENVELOPE = 0.05
_REGENERATED_LEVEL = 0.5


def excite(
    periods: Periods, times: Floats, length: int, sample_rate: int, rng: np.random.Generator
) -> Signal:
    """An excitation with one of `periods` at each of `times`, as strong as noise of its colour."""
    excitation, lengths = (
        np.zeros(length),
        np.diff(times, append=2 * times[-1] - times[max(0, len(times) - 2)]),
    )
    lengths = lengths.clip(2, even_samples(_LONGEST_PERIOD_MS, sample_rate))
    for some in in_blocks(len(times)):
        first = max(0, some.start - _CONTEXT_PERIODS)
        wider = np.arange(first, min(len(times), some.stop + _CONTEXT_PERIODS))
        grains = _grains(periods.at(wider), lengths[wider], sample_rate, rng)
        add_spectra(excitation, grains[some.start - first : some.stop - first], times[some])
    return excitation


def _grains(
    periods: Periods, lengths: Floats, sample_rate: int, rng: np.random.Generator
) -> Spectra:
    """Figures 2 and 3, up to the residual's colour."""
    counts, reach = np.rint(lengths).astype(np.int64), periods.segments.shape[1] // 2
    size = 2 * fast_length(int(counts.max()) + 3 * reach)
    kept = np.pad(periods.segments, ((0, 0), (0, size - 2 * reach - 1)))
    step = even_samples(_STEP_MS, sample_rate)
    regenerated, shapes = regenerate(kept, periods.tracts, periods.envelopes, counts, step)
    hz, order = np.fft.rfftfreq(size, 1 / sample_rate), periods.tracts.shape[1] - 1

    def whitened(signals: Floats) -> Spectra:
        spectra = np.fft.rfft(signals)
        return _unit(spectra * np.fft.rfft(fit_all_pole(abs(spectra) ** 2 + 1e-30, order), size))

    noise = whitened(shapes * rng.standard_normal(shapes.shape))
    rest = mixed(whitened(shapes * regenerated), noise, hz, np.array([FIXED_BOUNDARY_HZ]))
    widths = (shapes > 0).sum(axis=1) / (kept != 0).sum(axis=1).clip(1)
    gains = np.sqrt(np.exp(periods.ratios) * widths[:, None])
    whole = np.fft.rfft(_unit(kept) + gains * _unit(np.fft.irfft(rest) * (shapes > 0)))
    memory = (
        _MEMORY * np.interp(periods.likeness, _LIKENESS, [0, 1]) * np.interp(hz, _STEADY_HZ, [1, 0])
    )
    steady = low_passed(_unit(whole), memory)
    flat = mixed(_flat(steady), _flat(noise), hz, periods.boundaries_hz[:, 0])
    return flat * np.sqrt(lengths)[:, None] * delays(np.full(len(counts), -reach), size)


def _flat(spectra: Spectra) -> Spectra:
    return spectra / (abs(spectra) + 1e-30)


def mixed(periodic: Spectra, noise: Spectra, hz: Floats, boundaries_hz: Floats) -> Spectra:
    """The harmonic plus noise model: the one below each row's boundary, and the other above."""
    below = ((boundaries_hz[:, None] - hz) / _CROSSOVER_HZ + 0.5).clip(0, 1)
    below *= np.minimum(boundaries_hz[:, None] / _CROSSOVER_HZ, 1)
    return periodic * np.sqrt(below) + noise * np.sqrt(1 - below)


def _unit(rows: NDArray[Any]) -> NDArray[Any]:
    energies = (abs(rows) ** 2).mean(axis=1) if np.iscomplexobj(rows) else (rows**2).sum(axis=1)
    return rows / np.sqrt(energies + 1e-60)[:, None]


@kernel
def regenerate(
    kept: Floats, tracts: Floats, envelopes: Floats, counts: Ints, step: int
) -> tuple[Floats, Floats]:
    """Figure 4: what follows each kept segment, flat in level; and the envelope that it is to have.

    The tract's own inverse would give back the zeros, so the inverse is fitted to the output.
    """
    regenerated, shapes = np.zeros(kept.shape), np.zeros(kept.shape)
    for row in range(len(kept)):
        present = np.flatnonzero(kept[row])
        if len(present) == 0:
            continue
        start, stop = present[-1] + 1, present[0] + counts[row]
        signal = np.concatenate((kept[row, :start], np.zeros(stop + 2 * step)))
        level = np.sqrt((signal**2).sum() / len(present))
        for done in range(start, stop, step):
            piece = _continuation(signal[: done + step], tracts[row], step)
            signal[done : done + step] = _flattened(piece) * level * _REGENERATED_LEVEL
        regenerated[row, start:stop] = signal[start:stop]
        for n in range(start, stop):
            value = _legendre(envelopes[row], 2 * (n + 0.5 - start) / (stop - start) - 1)
            shapes[row, n] = max(value, _LEAST_ENVELOPE)
    return regenerated, shapes


@vector_kernel
def _continuation(residual: Signal, tract: Floats, step: int) -> Signal:
    """The last `step` samples of the residual of the speech that this residual makes."""
    order, count = len(tract) - 1, len(residual)
    speech, backwards = np.zeros(order + count + order), tract[::-1].copy()
    for n in range(count):
        total = residual[n]
        for k in range(order):
            total -= backwards[k] * speech[n + k]
        speech[order + n] = total
    correlations = np.zeros((1, order + 1))
    for lag in range(order + 1):
        total = 0.0
        for n in range(count):
            total += speech[order + n] * speech[order + n + lag]
        correlations[0, lag] = total
    inverse, piece = levinson(correlations)[0], np.zeros(step)
    for n in range(step):
        for k in range(order + 1):
            piece[n] += inverse[k] * speech[order + count - step + n - k]
    return piece


@kernel
def _flattened(piece: Signal) -> Signal:
    """Without its mean, and over the line through its peaks."""
    sizes = np.abs(piece - piece.mean())
    beside = np.concatenate((np.zeros(1), sizes, np.zeros(1)))
    peaks = np.flatnonzero((sizes >= beside[:-2]) & (sizes >= beside[2:]))
    return (piece - piece.mean()) / (np.interp(np.arange(len(piece)), peaks, sizes[peaks]) + 1e-30)


@kernel
def _legendre(series: Floats, x: float) -> float:
    total, now, last = series[0], 1.0, 0.0
    for degree in range(1, len(series)):
        now, last = ((2 * degree - 1) * x * now - (degree - 1) * last) / degree, now
        total += series[degree] * now
    return total
