"""A period from its kept segment and its envelope (Cabral 2013, section 2.3)."""

from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.polynomial.legendre import legval
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats, Ints, Signal, Spectra
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.grains_kernels import delays
from pulsewright.dsp.lpc_kernels import levinson
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.smoothing import low_passed
from pulsewright.dsp.spectra import fit_all_pole
from pulsewright.dsp.units import even_samples
from pulsewright.methods.uniform.periods import FIXED_BOUNDARY_HZ, Periods
from pulsewright.methods.uniform.synthesis_kernels import continue_residual, run_tracts

_STEP_MS = 1.5
_LONGEST_PERIOD_MS = 40
_CROSSOVER_HZ = 500
_CONTEXT_PERIODS = 40
_MEMORY = 0.95
_LIKENESS = (0.15, 0.55)
_STEADY_HZ = (3500, 4500)
_LEAST_ENVELOPE = 0.05
_REGENERATED_LEVEL = 0.5

Whitening = Literal["full", "envelope"]


class Departures(NamedTuple):
    """From the paper, which has `envelope` whitening and no steadying."""

    whitening: Whitening
    """`full` makes each frequency of a period equally strong; `envelope` only its LP envelope."""
    steady: bool
    """Whether periods are averaged with their neighbours, as far as the speech repeats itself."""


def excite(
    periods: Periods,
    times: Floats,
    departures: Departures,
    length: int,
    sample_rate: int,
    rng: np.random.Generator,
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
        grains = _grains(periods.at(wider), lengths[wider], departures, sample_rate, rng)
        add_spectra(excitation, grains[some.start - first : some.stop - first], times[some])
    return excitation


def _grains(
    periods: Periods,
    lengths: Floats,
    departures: Departures,
    sample_rate: int,
    rng: np.random.Generator,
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

    noise, is_full = (
        whitened(shapes * rng.standard_normal(shapes.shape)),
        departures.whitening == "full",
    )
    # The paper whitens the whole period here, and cuts the kept segment off again below.
    periodic = whitened(shapes * regenerated + (0 if is_full else kept))
    rest = mixed(periodic, noise, hz, np.array([FIXED_BOUNDARY_HZ]))
    widths = (shapes > 0).sum(axis=1) / (kept != 0).sum(axis=1).clip(1)
    gains = np.sqrt(np.exp(periods.ratios) * widths[:, None])
    whole = _unit(np.fft.rfft(_unit(kept) + gains * _unit(np.fft.irfft(rest) * (shapes > 0))))
    if departures.steady:
        likeness = np.interp(periods.likeness, _LIKENESS, [0, 1])
        whole = low_passed(whole, _MEMORY * likeness * np.interp(hz, _STEADY_HZ, [1, 0]))
    parts = (_flat(whole), _flat(noise)) if is_full else (whitened(np.fft.irfft(whole)), noise)
    flat = mixed(*parts, hz, periods.boundaries_hz[:, 0])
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


def regenerate(
    kept: Floats, tracts: Floats, envelopes: Floats, counts: Ints, step: int
) -> tuple[Floats, Floats]:
    """Figure 4: what follows each kept segment, flat in level; and the envelope that it is to have.

    The tract's own inverse would give back the zeros, so the inverse is fitted to the output.
    """
    present, places = kept != 0, np.arange(kept.shape[1])
    starts = kept.shape[1] - present[:, ::-1].argmax(axis=1)
    stops = np.minimum(present.argmax(axis=1) + counts, kept.shape[1])
    levels = _REGENERATED_LEVEL * np.sqrt((kept**2).sum(axis=1) / present.sum(axis=1).clip(1))
    residuals = np.pad(kept, ((0, 0), (0, step)))
    for done in range(0, (stops - starts).max(), step):
        ends = np.where(starts + done < stops, starts + done + step, 0)
        speech, correlations = run_tracts(residuals, tracts, ends)
        continue_residual(residuals, speech, levinson(correlations), ends, levels, step)
    inside = (starts[:, None] <= places) & (places < stops[:, None])
    along = 2 * (places + 0.5 - starts[:, None]) / (stops - starts).clip(1)[:, None] - 1
    shapes = legval(along * inside, envelopes.T[:, :, None], tensor=False).clip(_LEAST_ENVELOPE)
    return residuals[:, : len(places)] * inside, shapes * inside
