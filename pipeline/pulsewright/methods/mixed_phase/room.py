"""Early reflections give each harmonic a phase that moves with the pitch.

Every recording has them, and pulses without them buzz.
"""

from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.spectra import fast_length
from pulsewright.methods.mixed_phase.grain_kernels import overlap_add

DRIER_DB = 20  # The fastest speech has this much less reflection, which would blur its sounds.
_STAND_IN_DB = -17  # Judges preferred this level on the dev sentences of four speakers.
# Reflections start, decay and end within the margin with which a piece of speech is rendered.
_FIRST_SECONDS, _DECAY_SECONDS, _LAST_SECONDS = 0.003, 0.015, 0.05
_BLOCK_RESPONSES = 4  # A transform of so many times the reflections' length wastes little on them.


def reflections(learned: Arrays, level_db: float | None, sample_rate: int) -> Signal:
    """Return the fitted reflections or else the stand-in, at the energy `level_db` if given."""
    own = learned.get("room", stand_in(sample_rate)).astype(np.float64)
    if level_db is None or not own.any():
        return own
    return own * (10 ** (level_db / 20) / np.linalg.norm(own))


@lru_cache(maxsize=8)
def stand_in(sample_rate: int) -> Signal:
    """Return decaying noise. It is the same for every sentence, as a room is."""
    seconds = np.arange(round(_LAST_SECONDS * sample_rate)) / sample_rate
    decay = (seconds >= _FIRST_SECONDS) * np.exp(-seconds / _DECAY_SECONDS)
    noise = decay * np.random.default_rng(1).standard_normal(len(seconds))
    return noise * (10 ** (_STAND_IN_DB / 20) / np.linalg.norm(noise))


def response(reflected: Signal) -> Signal:
    """Put the direct sound before the reflections, and keep the loudness."""
    whole = np.append(1, reflected[1:])
    return whole / np.linalg.norm(whole)


def with_reflections(speech: Signal, reflected: Signal) -> Signal:
    """Convolve by overlap-add, since short transforms side by side are thrice as fast as one."""
    size = fast_length(_BLOCK_RESPONSES * len(reflected))
    hop = size - len(reflected)
    starts = np.arange(0, len(speech), hop)
    blocks = np.zeros((len(starts), size), np.float32)
    for block, start in zip(blocks, starts, strict=True):
        block[: min(hop, len(speech) - start)] = speech[start : start + hop]
    spectra = np.fft.rfft(blocks, norm="ortho")
    spectra *= np.fft.rfft(response(reflected), size).astype(np.complex64)
    heard = np.zeros(len(speech), np.float32)
    overlap_add(heard, np.fft.irfft(spectra, size, norm="ortho"), starts)
    return heard
