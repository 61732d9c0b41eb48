"""Early reflections, which every recording has and no spectral envelope can hold.

They let each sound die away, and give each harmonic a phase of its own that moves with the pitch.
Without them the pulses are too regular, and buzz.
"""

from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.dsp.fourier import fast_length

_FIRST_SECONDS, _DECAY_SECONDS = 0.003, 0.015
# Within the margin with which a piece of speech is rendered.
_LAST_SECONDS = 0.05


def with_reflections(speech: Signal, level_db: float, sample_rate: int) -> Signal:
    """As loud as before. `level_db` is the reflections' energy over that of the direct sound."""
    response = 10 ** (level_db / 20) * _reflections(sample_rate)
    response[0] = 1
    size = fast_length(len(speech) + len(response))
    spectra = (np.fft.rfft(each.astype(np.float32), size) for each in (speech, response))
    return np.fft.irfft(np.multiply(*spectra), size)[: len(speech)] / np.linalg.norm(response)


@lru_cache(maxsize=8)
def _reflections(sample_rate: int) -> Signal:
    """Decaying noise of unit energy. It is the same for every sentence, as a room is."""
    seconds = np.arange(round(_LAST_SECONDS * sample_rate)) / sample_rate
    decay = (seconds >= _FIRST_SECONDS) * np.exp(-seconds / _DECAY_SECONDS)
    noise = decay * np.random.default_rng(1).standard_normal(len(seconds))
    return noise / np.linalg.norm(noise)
