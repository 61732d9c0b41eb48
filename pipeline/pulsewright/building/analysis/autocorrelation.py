"""F0 from the autocorrelation of the glottal source (Raitio et al. 2011, section 2.1).

Peaks are corrected for the window, and joined into a path, as in Boersma 1993.
"""

import numpy as np
from numpy.fft import irfft, rfft

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.autocorrelation_kernels import best_predecessors
from pulsewright.building.analysis.iaif import LONG_FRAME_MS, rough_flow_derivative
from pulsewright.building.analysis.stft import frame_spectra
from pulsewright.dsp.paths import trace_back
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.spectra import SHORT_FRAME_MS, fft_size, frame_powers, hann
from pulsewright.dsp.units import frames_in

_RATE = 8000
_BAND_HZ = 1200
_CANDIDATES = 6
_VOICING_THRESHOLD = 0.55
_SILENCE_DB = 35
_COST_PER_QUIET_DB = 0.05
_OCTAVE_COST = 0.03
_OCTAVE_JUMP_COST = 1.2
_VOICING_COST = 0.5


def autocorrelation_f0(speech: Signal, sample_rate: int, floor_hz: float, top_hz: float) -> Floats:
    narrow, count = resample(speech, sample_rate, _RATE), frames_in(len(speech), sample_rate)
    source, size = rough_flow_derivative(narrow, _RATE), 2 * fft_size(_RATE)
    low_pass = 1 / (1 + (np.fft.rfftfreq(size, 1 / _RATE) / _BAND_HZ) ** 8)
    taper = irfft(abs(rfft(hann(LONG_FRAME_MS, _RATE), size)) ** 2)
    lags = np.arange(int(_RATE / top_hz) - 1, int(_RATE / floor_hz) + 3)
    found = []
    for _, power in frame_spectra(source, _RATE, np.arange(count), LONG_FRAME_MS, size):
        correlations = irfft(power * low_pass)
        found.append(_peaks(correlations[:, lags] / correlations[:, :1] / taper[lags], lags))
    periods, strengths = np.concatenate(found, axis=1)

    level_db = 10 * np.log10(frame_powers(narrow, _RATE, count, SHORT_FRAME_MS))
    quiet_db = np.maximum(0, np.percentile(level_db, 95) - _SILENCE_DB - level_db)
    unvoiced = _VOICING_THRESHOLD + _COST_PER_QUIET_DB * quiet_db
    f0_hz = np.column_stack([np.zeros(count), _RATE / periods])
    return f0_hz[np.arange(count), _best_path(f0_hz, np.column_stack([unvoiced, strengths]))]


def _peaks(correlations: Floats, lags: Ints) -> Floats:
    """The periods and the strengths of each frame's best candidates."""
    left, top, right = correlations[:, :-2], correlations[:, 1:-1], correlations[:, 2:]
    shifts = (0.5 * (right - left) / np.maximum(2 * top - left - right, 1e-12)).clip(-0.5, 0.5)
    periods, heights = lags[1:-1] + shifts, np.minimum(top + shifts * (right - left) / 4, 1)
    is_peak = (top > left) & (top >= right)
    strengths = np.where(is_peak, heights - _OCTAVE_COST * np.log2(periods / lags[1]), -1)
    best = np.argsort(-strengths, axis=1, kind="stable")[:, :_CANDIDATES]
    return np.stack([np.take_along_axis(each, best, axis=1) for each in (periods, strengths)])


def _best_path(f0_hz: Floats, strengths: Floats) -> Ints:
    """Each frame's candidate. The first stands for no voicing."""
    octaves = np.log2(np.maximum(f0_hz, 1))
    origins, totals = best_predecessors(octaves, strengths, _OCTAVE_JUMP_COST, _VOICING_COST)
    return trace_back(origins, int(totals[-1].argmax()))
