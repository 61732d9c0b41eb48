"""These measures of speech use only numpy, so that a change in Pulsewright cannot move them."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

# It has a word from a lexicon, a word with a learned pause before it, two sentences and a question.
TEXT = "Xyz sume mesu, sumesu. Mesa sume?"
BAND_EDGES_HZ = (50, 500, 1000, 2000, 3000, 4000)
FRAME_SECONDS = 0.1


def features_of(speech):
    """Return the length, and each frame's level in each band, F0 and periodicity."""
    samples, rate = speech
    size = round(FRAME_SECONDS * rate)
    frames = sliding_window_view(samples, size)[::size]
    power = abs(np.fft.rfft(frames * np.hanning(size), 2 * size)) ** 2 / size
    edges = np.searchsorted(np.fft.rfftfreq(2 * size, 1 / rate), BAND_EDGES_HZ)
    bands = np.add.reduceat(power, edges, axis=1)[:, :-1]
    correlation, shortest, longest = np.fft.irfft(power), rate // 300, rate // 70
    periods = shortest + correlation[:, shortest:longest].argmax(axis=1)
    before, peak, after = (correlation[np.arange(len(frames)), periods + at] for at in (-1, 0, 1))
    # A parabola through the peak gives the period to a fraction of a sample.
    fractions = ((after - before) / (2 * (2 * peak - before - after) + 1e-20)).clip(-1, 1)
    return {
        "samples": len(samples),
        "bands_db": (10 * np.log10(bands + 1e-6)).round(1).tolist(),
        "f0_hz": (rate / (periods + fractions)).round(1).tolist(),
        "periodicity": (peak / (correlation[:, 0] + 1e-9)).round(2).tolist(),
    }
