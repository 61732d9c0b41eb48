"""A coarse view of speech to find phones in: 13 cepstra of the band below 8 kHz, every 10 ms."""

import numpy as np

from pulsewright.base.arrays import Bools, Floats, runs, with_gaps_closed
from pulsewright.dsp.melcepstrum import log_amplitude, mel_warping, warp

STEP_FRAMES = 2
_RATE = 16000
_CEPSTRA = 13
_BANDS = 48
_BAND_HZ = (70, 7600)
_NEPERS_PER_DB = np.log(10) / 20
# Anything further below the loud sounds is silence, whether a room's or digital.
_RANGE_DB = 70
SPEECH_SHARE_OF_RANGE = 0.25
_LEAST_PAUSE_STEPS = 20
_LEAST_SOUND_STEPS = 5


def coarse_cepstra(mcep: Floats, sample_rate: int, span: slice = slice(None)) -> Floats:
    """(steps, 13), the same at any sample rate from 16 kHz up, and at any recording level.

    That level is taken from the steps in `span`.
    """
    scale, top = mel_warping(_RATE), min(_BAND_HZ[1], 0.475 * sample_rate)
    low, high = warp(2 * np.pi * np.array([_BAND_HZ[0], top]) / _RATE, scale)
    places = (np.arange(_BANDS) + 0.5) / _BANDS
    radians = warp(low + places * (high - low), -scale) * _RATE / sample_rate
    whole = mcep[: len(mcep) - len(mcep) % STEP_FRAMES]
    steps = whole.reshape(-1, STEP_FRAMES, mcep.shape[1]).mean(axis=1)
    bands = log_amplitude(steps, radians, mel_warping(sample_rate))
    loudest = bands[span].max(axis=1)
    bands -= np.percentile(loudest[loudest > loudest.max() - 30 * _NEPERS_PER_DB], 80)
    bands = np.logaddexp(2 * bands, -2 * _RANGE_DB * _NEPERS_PER_DB) / 2
    return (bands @ np.cos(np.pi * np.outer(places, np.arange(_CEPSTRA))) / _BANDS).astype(
        np.float32
    )


def with_slopes(cepstra: Floats) -> Floats:
    """Cepstra beside their first and second differences."""
    slopes = np.gradient(cepstra, axis=0)
    return np.hstack([cepstra, slopes, np.gradient(slopes, axis=0)])


def sounding(cepstra: Floats) -> Bools:
    """Which steps are speech, by their level alone. Short gaps count as speech too."""
    level = cepstra[:, 0]
    heard = level[level > (0.5 - _RANGE_DB) * _NEPERS_PER_DB]
    quiet, loud = np.percentile(heard, [2, 99.5]) if len(heard) else (0, 0)
    speech = level > quiet + SPEECH_SHARE_OF_RANGE * (loud - quiet)
    for start, stop in runs(speech):
        speech[start:stop] = stop - start >= _LEAST_SOUND_STEPS
    speech = with_gaps_closed(speech, _LEAST_PAUSE_STEPS - 1)
    return speech if speech.any() else ~speech
