"""The harmonic-to-noise ratio (HNR) is measured in ERB bands (Raitio et al. 2011, section 2.1).

Of a periodic signal plus noise, the correlation r between neighbouring periods is the periodic
share of the power, so the ratio is r / (1 - r). The signal is first resampled to a constant
pitch, so that a glide is not mistaken for noise.
"""

from functools import lru_cache

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.building.analysis.periods_kernels import band_correlations
from pulsewright.dsp.contour import bridge_unvoiced, elapsed_cycles
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.spectra import erb_edges_hz, fast_length
from pulsewright.dsp.units import between_frames, frame_centres

_RANGE_DB = (-10.0, 30.0)  # Beyond these limits a band sounds like pure noise or pure pulses.
_WINDOW_PERIODS = 4  # A Hann window of this length just resolves the harmonics.
_OVERSAMPLING = 4  # Linear interpolation between the samples themselves would add noise.
_PERIOD_TOLERANCE = 0.02  # The true period may differ from the tracked one by this share.
_FRAMES_AT_ONCE = 500  # This bounds the memory for a long recording.


def band_hnr_db(residual: Signal, sample_rate: int, f0_hz: Floats, band_count: int) -> Floats:
    """Return the HNR (frames, bands), from -10 to 30 dB.

    `residual` should be spectrally flat, so that each band's strongest harmonic does not hide
    the others. Unvoiced frames are measured too, at the pitch of their neighbours.
    """
    bridged_hz = bridge_unvoiced(f0_hz)
    period = fast_length(int(sample_rate / bridged_hz.min()) + 1)
    cycles, times = elapsed_cycles(f0_hz, len(residual), sample_rate), np.arange(len(residual))
    wanted = np.interp(np.arange(int(cycles[-1] * period) + 1) / period, cycles, times)
    fine = resample(residual, sample_rate, _OVERSAMPLING * sample_rate)
    steady = between_frames(fine, wanted * _OVERSAMPLING)
    centres = np.interp(frame_centres(len(f0_hz), sample_rate), times, cycles) * period
    del cycles, times, wanted, fine  # They are large, for a long recording.

    length = _WINDOW_PERIODS * period
    pieces = sliding_window_view(np.pad(steady, length).astype(np.float32), length)
    starts = np.rint(centres).astype(np.int64) + (length - period) // 2
    window = np.hanning(length + 1)[:-1].astype(np.float32)
    edges = erb_edges_hz(band_count, sample_rate) * _WINDOW_PERIODS / bridged_hz[:, None]
    # Each band takes in at least the first harmonic, even where the pitch lies above it.
    edges[:, 1:] = np.maximum(edges[:, 1:], 1.5 * _WINDOW_PERIODS)
    edges[:, :-1] = np.minimum(edges[:, :-1], edges[:, 1:] - _WINDOW_PERIODS)

    shares = []
    for first in range(0, len(starts), _FRAMES_AT_ONCE):
        span = slice(first, first + _FRAMES_AT_ONCE)
        early, late = (scipy.fft.rfft(pieces[starts[span] + lag] * window) for lag in (0, period))
        cross = _without_period_error(late * early.conj(), period)
        bins = np.rint(edges[span]).astype(np.int64).clip(0, cross.shape[1])
        shares.append(band_correlations(cross, early.view(np.float32), late.view(np.float32), bins))
    lowest, highest = (1 / (1 + 10 ** (-db / 10)) for db in _RANGE_DB)
    periodic = np.concatenate(shares).clip(lowest, highest)
    return 10 * np.log10(periodic / (1 - periodic))


def _without_period_error(cross: Floats, period: int) -> Floats:
    """Shift each cross-spectrum to the small lag at which it peaks, and return its real part."""
    reach = max(2, round(2 * _PERIOD_TOLERANCE * period))
    correlation = (cross @ _lag_waves(period, reach)).real
    best = correlation[:, 1:-1].argmax(axis=1) + 1
    left, top, right = (correlation[np.arange(len(best)), best + step] for step in (-1, 0, 1))
    vertex = (0.5 * (right - left) / np.maximum(2 * top - left - right, 1e-30)).clip(-0.5, 0.5)
    radians_per_bin = (best - reach - 1 + vertex) * 2 * np.pi / (2 * _WINDOW_PERIODS * period)
    turn = np.outer(radians_per_bin.astype(np.float32), np.arange(cross.shape[1], dtype=np.float32))
    return cross.real * np.cos(turn) - cross.imag * np.sin(turn)


@lru_cache(maxsize=8)
def _lag_waves(period: int, reach: int) -> Spectra:
    """Return an inverse transform (bins, lags) at twice the resolution, for the lags near 0."""
    length = _WINDOW_PERIODS * period
    turns = np.outer(np.arange(length // 2 + 1), np.arange(-reach - 1, reach + 2)) / (2 * length)
    waves = np.exp(2j * np.pi * turns).astype(np.complex64)
    waves[0] /= 2
    return waves
