"""The residual as the spectra of its events, and back (sections 3.5 to 4.4)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, Signal, Spectra, kernel, vector_kernel
from pulsewright.dsp.grains import add_spectra, cut, cut_spectra, noise_grains, spread
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import even_samples
from pulsewright.features.harmonics import Harmonics

SINGULAR_MS = 20
_NOISE_MS = 20
_SIZE_MS = 64
_PERIODS = 3
_NOISE_SPACING_HZ = 200
_PERIOD_HZ = (32, 2000)
# Lower down, what is not harmonic is the voice moving, not noise.
_VOICING_HZ = (1500, 3000)
_NEIGHBOURS = (3, 41)
"""The events and the bins that a degree of voicing is judged from."""
# In a Hann window of three periods, a partial has half of its band's noise, and most of a tone.
_SHARES = (0.5, 0.95)
_MOST_SHARE = 2
_TINY = 1e-16


class EventSpectra(NamedTuple):
    """Each (events, bins), as densities: a flat spectrum of 1 has unit power."""

    log_magnitudes: Floats
    """Of the periodic part."""
    phases: Floats
    noise: Floats
    """Its magnitude."""

    def at(self, rows: Ints) -> "EventSpectra":
        return EventSpectra(*(part[rows] for part in self))


def size_at(sample_rate: int) -> int:
    return even_samples(_SIZE_MS, sample_rate)


def event_spectra(
    signal: Signal, marks: Marks, some: slice, sample_rate: int
) -> tuple[Spectra, Floats, Harmonics]:
    """Windowed spectra, scaled to give the partials as densities; power; and that by partial."""
    size, voiced = size_at(sample_rate), marks.voiced[some]
    f0_hz = np.where(voiced, sample_rate / marks.periods[some], _NOISE_SPACING_HZ).clip(*_PERIOD_HZ)
    periods = sample_rate / f0_hz
    lengths = np.where(voiced, _PERIODS * periods, even_samples(_NOISE_MS, sample_rate))
    reaches = np.minimum(lengths / 2, size / 2 - 1)
    spectra = cut_spectra(signal, marks.times[some], reaches, size)
    power = (spectra.real**2 + spectra.imag**2) / (0.75 * reaches[:, None]) + _TINY
    partials = spectra * (np.sqrt(periods) / reaches)[:, None]
    return partials, power, Harmonics.of(power, f0_hz, sample_rate)


def analyse(residual: Signal, marks: Marks, sample_rate: int, by_frequency: bool) -> EventSpectra:
    """`by_frequency` splits a periodic event into partials and noise, as section 7 proposes."""
    from scipy.ndimage import uniform_filter  # slow to import, and not for speaking

    hz, parts = np.fft.rfftfreq(size_at(sample_rate), 1 / sample_rate), []
    for some in in_blocks(len(marks)):
        spectra, power, bands = event_spectra(residual, marks, some, sample_rate)
        log_magnitudes, phases = _through_partials(spectra, bands.spacings)
        total, voiced = bands.envelope(), marks.voiced[some, None]
        shares = np.minimum(np.exp(2 * log_magnitudes) / total, _MOST_SHARE)
        on_partials = uniform_filter(shares, _NEIGHBOURS, mode="nearest").clip(0.1, 1)
        blend = by_frequency * np.interp(hz, _VOICING_HZ, [0, 1])
        noisy = blend * np.interp(on_partials, _SHARES, [0.999, 0])
        log_magnitudes += np.log((1 - noisy) / (1 + blend * (on_partials - 1))) / 2
        parts.append((log_magnitudes, phases, np.sqrt(np.where(voiced, noisy * total, power))))
    return EventSpectra(*map(np.vstack, zip(*parts, strict=True)))


def synthesise(
    spectra_of: Callable[[slice], EventSpectra], marks: Marks, length: int, rng: np.random.Generator
) -> Signal:
    """The periodic events over the sum of all events' windows, and the noise."""
    periodic, weights, noise = np.zeros((3, length))
    for some in in_blocks(len(marks)):
        spectra, times = spectra_of(some), marks.times[some]
        gaps = np.ascontiguousarray(marks.gaps[:, some].T)
        _add_events(periodic, weights, times, gaps, marks.voiced[some], *spectra[:2])
        periods, size = gaps.mean(axis=1), 2 * (spectra.noise.shape[1] - 1)
        add_spectra(noise, spectra.noise * noise_grains(periods, size, rng), times)
    return periodic / np.maximum(weights, 0.5) + noise


def singular_window(sample_rate: int) -> Floats:
    """Level over its middle half, so that all of a burst is inside."""
    slope = np.linspace(-2, 2, even_samples(SINGULAR_MS, sample_rate) + 1)
    return np.cos(np.pi / 2 * np.maximum(abs(slope) - 1, 0)) ** 2


def taken_out(residual: Signal, times: Floats, sample_rate: int) -> tuple[Floats, Signal]:
    """Each singular event's waveform, and the residual without them."""
    window, rest = singular_window(sample_rate), residual.copy()
    waveforms = np.zeros((len(times), len(window)))
    for waveform, time in zip(waveforms, times, strict=True):
        waveform[:] = cut(rest, np.array([round(time)]), len(window) // 2)[0] * window
        put_in(rest, -waveform[None], np.array([time]))
    return waveforms, rest


def put_in(residual: Signal, waveforms: Floats, times: Floats) -> None:
    starts = np.rint(times).astype(np.int64) - waveforms.shape[1] // 2
    spread(residual, waveforms, np.arange(len(times)), starts, np.ones(len(times)))


@kernel
def _through_partials(spectra: Spectra, spacings: Floats) -> tuple[Floats, Floats]:
    """Log magnitude and phase, straight between the partials and by the least turn."""
    bins = spectra.shape[1]
    grid, log_magnitudes, phases = np.arange(bins), np.zeros(spectra.shape), np.zeros(spectra.shape)
    for row, spacing in enumerate(spacings):
        places = spacing * np.arange(1, max(2, int((bins - 1) / spacing + 0.5)))
        partials = np.interp(places, grid, spectra[row])
        log_magnitudes[row] = np.interp(grid, places, np.log(np.abs(partials) + _TINY))
        phases[row] = np.interp(grid, places, np.unwrap(np.angle(partials)))
    return log_magnitudes, phases


@vector_kernel
def _add_events(
    sums: Signal,
    weights: Signal,
    times: Floats,
    gaps: Floats,
    voiced: Bools,
    log_magnitudes: Floats,
    phases: Floats,
) -> None:
    """Each voiced event's spectrum, sampled at its own harmonics and windowed to its neighbours."""
    grid = np.arange(phases.shape[1])
    for row, time in enumerate(times):
        before, after = gaps[row]
        period, first = (before + after) / 2, max(0, int(np.ceil(time - before)))
        turns = 2 * np.pi / period * np.arange(1, int(period / 2 + 0.5) * voiced[row])
        places = turns / np.pi * grid[-1]
        sizes = 2 / np.sqrt(period) * np.exp(np.interp(places, grid, log_magnitudes[row]))
        angles = np.interp(places, grid, phases[row]) + turns * (first - time)
        now, last, twice = sizes * np.cos(angles), sizes * np.cos(angles - turns), 2 * np.cos(turns)
        for n in range(first, min(len(sums), int(time + after) + 1)):
            window, total = (
                np.cos(np.pi / 2 * (n - time) / (before if n < time else after)) ** 2,
                0.0,
            )
            for k in range(len(turns)):
                total += now[k]
                now[k], last[k] = twice[k] * now[k] - last[k], now[k]
            sums[n] += window * total
            weights[n] += window
