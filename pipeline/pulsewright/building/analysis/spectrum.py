"""Each frame has a short-time power spectrum, and mel-cepstra of its spectral envelope."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.vendors import world
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.melcepstrum import from_power_spectra
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size, hann
from pulsewright.dsp.units import frame_centres, frame_seconds

_SPECTRA_AT_ONCE, _ENVELOPES_AT_ONCE = 128, 4000  # These bound the memory for a long recording.
# CheapTrick's window is three periods long. Its own 500 Hz for unvoiced frames smears their
# formants, and spreads hum and the tail of voicing up to the first of them.
_UNVOICED_HZ = 200.0
_RUMBLE_SHARE_OF_F0, _RUMBLE_HZ = 0.6, (30, 100)  # The cutoff stays well below the first harmonic.


def frame_spectra(
    signal: Signal, sample_rate: int, frames: Ints, length_ms: float, size: int | None = None
) -> Iterator[tuple[Ints, Floats]]:
    """Yield a few of `frames` at a time, with spectra whose mean is the signal's power."""
    window = hann(length_ms, sample_rate)
    pieces = sliding_window_view(np.pad(signal, (len(window) // 2, len(window))), len(window))
    starts = np.rint(frame_centres(frames.max(initial=0) + 1, sample_rate)).astype(np.int64)
    # numpy transforms several rows at once only if it need not pad them.
    padded = np.zeros((_SPECTRA_AT_ONCE, size or fft_size(sample_rate)))
    for first in range(0, len(frames), _SPECTRA_AT_ONCE):
        some = frames[first : first + _SPECTRA_AT_ONCE]
        np.multiply(pieces[starts[some]], window, out=padded[: len(some), : len(window)])
        yield some, abs(np.fft.rfft(padded[: len(some)])) ** 2 + NOISE_FLOOR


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
    size = world().get_cheaptrick_fft_size(sample_rate, 0.95 * lowest_hz)
    times, pieces = frame_seconds(len(f0_hz)), []
    for start in range(0, len(f0_hz), _ENVELOPES_AT_ONCE):
        span = slice(start, start + _ENVELOPES_AT_ONCE)
        power = world().cheaptrick(samples, f0_hz[span], times[span], sample_rate, fft_size=size)
        pieces.append(from_power_spectra(power + NOISE_FLOOR, order, warping))
    return np.concatenate(pieces)
