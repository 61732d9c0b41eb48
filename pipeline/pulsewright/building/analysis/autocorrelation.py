"""Autocorrelation gives an F0 tracker, and a check on other trackers' subharmonics."""

import numpy as np
from numpy.fft import irfft, rfft, rfftfreq

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.glottal import LONG_FRAME_MS, rough_flow_derivative
from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.spectra import SHORT_FRAME_MS, fft_size, frame_powers, hann
from pulsewright.dsp.units import frames_in

# Higher harmonics do not repeat when the pitch moves. A high voice needs the wider band.
_RATE, _BAND_HZ, _HIGH_VOICE_BAND_HZ = 8000, 1200, 3000
# These are the parameters of Boersma's path finder. benchmarks/pitch.py measures their effect.
_CANDIDATES, _VOICING_THRESHOLD, _SILENCE_DB, _COST_PER_QUIET_DB = 6, 0.55, 35, 0.05
_OCTAVE_COST, _OCTAVE_JUMP_COST, _VOICING_COST = 0.03, 1.2, 0.5
# The window holds two periods of the lowest pitch. Lags are upsampled, to miss no short period.
_WINDOW_MS, _LOWEST_HZ, _FFT_SIZE, _UPSAMPLING = 40, 50, 2048, 2
# With these, none of 135 synthetic vowels from 80 to 400 Hz is taken for a higher one.
_LEAST_CORRELATION, _SHARE_OF_BEST = 0.5, 0.8
_RUMBLE_HZ = 200  # Hum and rumble in a pause are periodic too, but have little power above this.


def autocorrelation_f0(speech: Signal, sample_rate: int, floor_hz: float, top_hz: float) -> Floats:
    """Track F0 in the glottal source (Raitio et al. 2011, section 2.1).

    Peaks are corrected for the window, and joined into a path, as in Boersma 1993.
    """
    narrow, count = resample(speech, sample_rate, _RATE), frames_in(len(speech), sample_rate)
    source, size = rough_flow_derivative(narrow, _RATE), 2 * fft_size(_RATE)
    low_pass = 1 / (1 + (rfftfreq(size, 1 / _RATE) / _BAND_HZ) ** 8)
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
    """Return the periods and the strengths of each frame's best candidates."""
    left, top, right = correlations[:, :-2], correlations[:, 1:-1], correlations[:, 2:]
    shifts = (0.5 * (right - left) / np.maximum(2 * top - left - right, 1e-12)).clip(-0.5, 0.5)
    periods, heights = lags[1:-1] + shifts, np.minimum(top + shifts * (right - left) / 4, 1)
    is_peak = (top > left) & (top >= right)
    strengths = np.where(is_peak, heights - _OCTAVE_COST * np.log2(periods / lags[1]), -1)
    best = np.argsort(-strengths, axis=1, kind="stable")[:, :_CANDIDATES]
    return np.stack([np.take_along_axis(each, best, axis=1) for each in (periods, strengths)])


def _best_path(f0_hz: Floats, strengths: Floats) -> list[int]:
    """Choose each frame's candidate by Viterbi. The first candidate stands for no voicing."""
    octaves, totals = np.log2(np.maximum(f0_hz, 1)), strengths.copy()
    costs = _OCTAVE_JUMP_COST * abs(octaves[1:, :, None] - octaves[:-1, None, :])
    costs[:, 0, 1:] = costs[:, 1:, 0] = _VOICING_COST
    for frame, cost in enumerate(costs):
        totals[frame + 1] += (totals[frame] - cost).max(axis=1)
    path = [int(totals[-1].argmax())]
    for frame in reversed(range(len(costs))):
        path.append(int((totals[frame] - costs[frame, path[-1]]).argmax()))
    return path[::-1]


def highest_pitches(samples: Signal, sample_rate: int, frames: Ints, ceiling_hz: float) -> Floats:
    """Return two rows: the highest pitch at which each frame repeats well, or 0; and its dB.

    The correlation is that of the magnitude spectrum. In that of the power spectrum, one harmonic
    on a formant would be taken for the fundamental.
    """
    lag_rate, hz = _UPSAMPLING * sample_rate, rfftfreq(_FFT_SIZE, 1 / sample_rate)
    lags = np.arange(int(lag_rate / ceiling_hz) - 1, lag_rate // _LOWEST_HZ)
    low_pass, found = 1 / (1 + (hz / _HIGH_VOICE_BAND_HZ) ** 8), [np.zeros((2, 0))]
    for _, power in frame_spectra(samples, sample_rate, frames, _WINDOW_MS, _FFT_SIZE):
        whole = irfft(np.sqrt(power) * low_pass, _UPSAMPLING * _FFT_SIZE)
        correlations = whole[:, lags] / whole[:, :1]
        left, top, right = correlations[:, :-2], correlations[:, 1:-1], correlations[:, 2:]
        peaks = np.where((top > left) & (top >= right), top, 0)
        least = np.maximum(_LEAST_CORRELATION, _SHARE_OF_BEST * peaks.max(axis=1, keepdims=True))
        is_good = peaks >= least
        f0_hz = np.where(is_good.any(axis=1), lag_rate / lags[1:-1][is_good.argmax(axis=1)], 0)
        found.append(np.stack([f0_hz, 10 * np.log10(power[:, hz > _RUMBLE_HZ].sum(axis=1))]))
    return np.hstack(found)
