"""Each frame has a short-time power spectrum, and mel-cepstra of its spectral envelope."""

from collections.abc import Iterator

import numpy as np
import scipy  # Its transforms beat numpy's in single precision, and load only when they are used.
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.periods_kernels import smoothed_powers, three_periods
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.melcepstrum import from_power_spectra
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size, hann
from pulsewright.dsp.units import frame_centres

_SPECTRA_AT_ONCE, _ENVELOPES_AT_ONCE = 128, 1000  # These bound the memory for a long recording.
# CheapTrick's window is three periods long. Its own 500 Hz for unvoiced frames smears their
# formants, and spreads hum and the tail of voicing up to the first of them.
_WORLD_UNVOICED_HZ, _UNVOICED_HZ = 500.0, 200.0
# These are WORLD's q1, and about what it adds to keep the logarithm of silence finite.
_RECOVERY, _LEAST_POWER = -0.15, 2e-16
_RUMBLE_SHARE_OF_F0, _RUMBLE_HZ = 0.6, (30, 100)  # The cutoff stays well below the first harmonic.


def frame_spectra(
    signal: Signal, sample_rate: int, frames: Ints, length_ms: float, size: int | None = None
) -> Iterator[tuple[Ints, Floats]]:
    """Yield a few of `frames` at a time, with spectra whose mean is the signal's power."""
    window = hann(length_ms, sample_rate).astype(np.float32)
    whole = np.pad(signal.astype(np.float32), (len(window) // 2, len(window)))
    pieces = sliding_window_view(whole, len(window))
    starts = np.rint(frame_centres(frames.max(initial=0) + 1, sample_rate)).astype(np.int64)
    padded = np.zeros((_SPECTRA_AT_ONCE, size or fft_size(sample_rate)), np.float32)
    for first in range(0, len(frames), _SPECTRA_AT_ONCE):
        some = frames[first : first + _SPECTRA_AT_ONCE]
        np.multiply(pieces[starts[some]], window, out=padded[: len(some), : len(window)])
        yield some, abs(scipy.fft.rfft(padded[: len(some)])) ** 2 + NOISE_FLOOR


def refined_mel_cepstra(
    samples: Signal, sample_rate: int, f0_hz: Floats, order: int, warping: float
) -> Floats:
    """Refine `mel_cepstra`: remove what lies below the voice, and resolve unvoiced frames."""
    voiced = f0_hz > 0
    lowest_hz = np.percentile(f0_hz[voiced], 5) if voiced.any() else 0
    cutoff_hz = float(np.clip(_RUMBLE_SHARE_OF_F0 * lowest_hz, *_RUMBLE_HZ))
    speech = without_rumble(samples, cutoff_hz, sample_rate)
    return mel_cepstra(speech, sample_rate, np.where(voiced, f0_hz, _UNVOICED_HZ), order, warping)


def mel_cepstra(
    samples: Signal, sample_rate: int, f0_hz: Floats, order: int, warping: float
) -> Floats:
    """Return mel-cepstra (frames, order + 1) of WORLD's CheapTrick envelope (Morise 2015).

    The scale is such that an excitation of unit power gives back the recording's level.
    """
    lowest_hz = f0_hz[f0_hz > 0].min(initial=120.0)
    size = 1 << int(3 * sample_rate / (0.95 * lowest_hz) + 1).bit_length()
    periods = sample_rate / np.where(f0_hz > 0, f0_hz, _WORLD_UNVOICED_HZ)
    centres = (frame_centres(len(f0_hz), sample_rate) + 0.501).astype(np.int64)  # Halves go up.
    pieces = []
    for first in range(0, len(f0_hz), _ENVELOPES_AT_ONCE):
        span = slice(first, first + _ENVELOPES_AT_ONCE)
        power = _cheaptrick(samples, centres[span], periods[span], size)
        pieces.append(from_power_spectra(power + NOISE_FLOOR, order, warping))
    return np.concatenate(pieces)


def _cheaptrick(samples: Signal, centres: Ints, periods: Floats, size: int) -> Floats:
    """Smooth the power of three periods, and then lifter away what is left of the harmonics."""
    power = abs(scipy.fft.rfft(three_periods(samples, centres, periods, size))) ** 2
    cepstra = scipy.fft.idct(np.log(smoothed_powers(power, size / periods) + _LEAST_POWER), 1)
    radians = np.outer((np.pi / periods).astype(np.float32), np.arange(1, size // 2 + 1, dtype="f"))
    sines = np.sin(radians)
    cepstra[:, 1:] *= sines / radians * (1 - 4 * _RECOVERY * sines**2)
    return np.exp(scipy.fft.dct(cepstra, 1))
