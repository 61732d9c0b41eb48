"""Short-time power spectra (frames, bins from 0 to Nyquist), centred on the frames."""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size, hann
from pulsewright.dsp.units import frame_centres

_FRAMES_AT_ONCE = 128


def frame_spectra(
    signal: Signal, sample_rate: int, frames: Ints, length_ms: float, size: int | None = None
) -> Iterator[tuple[Ints, Floats]]:
    """A few of `frames` at a time, with their spectra, whose mean is the signal's power."""
    window = hann(length_ms, sample_rate)
    pieces = sliding_window_view(np.pad(signal, (len(window) // 2, len(window))), len(window))
    starts = np.rint(frame_centres(frames.max(initial=0) + 1, sample_rate)).astype(np.int64)
    # numpy transforms several rows at once only if it need not pad them.
    padded = np.zeros((_FRAMES_AT_ONCE, size or fft_size(sample_rate)))
    for first in range(0, len(frames), _FRAMES_AT_ONCE):
        some = frames[first : first + _FRAMES_AT_ONCE]
        np.multiply(pieces[starts[some]], window, out=padded[: len(some), : len(window)])
        yield some, abs(np.fft.rfft(padded[: len(some)])) ** 2 + NOISE_FLOOR
