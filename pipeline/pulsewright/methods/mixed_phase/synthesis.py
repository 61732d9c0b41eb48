"""Pitch-synchronous synthesis in the frequency domain: one short waveform for each mark."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Signal, Spectra
from pulsewright.dsp.bands import erb_crossfades
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.grains_kernels import spread
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.melcepstrum import log_amplitude, minimum_phase
from pulsewright.speaking.excitation.parameters import Parameters

# A grain has room for its noise and its open phase before the mark, and for ringing after it.
_GRAIN_SECONDS, _LEAST_PERIODS, _SHARE_BEFORE = 0.04, 3, 1 / 3
# What analysis finds aperiodic lower down is movement, and noise there is heard as hoarseness.
_NOISE_FROM_HZ = 800
_RUMBLE_SHARE = 0.4


class Periods(NamedTuple):
    """A row for each mark."""

    times: Floats
    lengths: Floats
    """In fractional samples, as are the times."""
    voiced: Bools
    mcep: Floats
    """These give the power."""
    enhanced: Floats
    """Mel-cepstra that give the spectrum's shape."""
    hnr_db: Floats


def synthesise(
    periods: Periods, phase: Floats, parameters: Parameters, rng: np.random.Generator
) -> Signal:
    """`phase` is the pulses' own, at even steps from 0 Hz to the Nyquist frequency."""
    speech, rate = np.zeros(parameters.sample_count), parameters.sample_rate
    for some in in_blocks(len(periods.times)):
        block = Periods._make(each[some] for each in periods)
        least = max(_GRAIN_SECONDS * rate, _LEAST_PERIODS * block.lengths.max())
        size = 2 * fast_length(int(least / 2))
        before, starts = int(_SHARE_BEFORE * size), np.floor(block.times).astype(np.int64)
        source = _source(block, phase, size, before, rate, rng)
        grains = np.fft.irfft(
            source * _filters(block, block.times - starts, size, parameters.warping)
        )
        spread(speech, grains, np.arange(len(starts)), starts - before, np.ones(len(starts)))
    return speech


def _source(
    periods: Periods, phase: Floats, size: int, before: int, rate: int, rng: np.random.Generator
) -> Spectra:
    """Flat spectra of a pulse and its noise, `before` samples into the grain."""
    hz = np.fft.rfftfreq(size, 1 / rate)
    own = np.interp(hz, np.linspace(0, rate / 2, len(phase)), phase)
    pulse = np.exp(1j * (own - 2 * np.pi * hz * before / rate)).astype(np.complex64)
    bands = erb_crossfades(hz, periods.hnr_db.shape[1], rate) * np.log(10) / 10
    ratios = np.exp(_single(periods.hnr_db) @ _single(bands))
    aperiodic = _single(hz**4 / (hz**4 + _NOISE_FROM_HZ**4)) / (1 + ratios)
    aperiodic[~periods.voiced] = 1
    noise = np.fft.rfft(_noise(periods, size, before, rng))
    return np.sqrt(1 - aperiodic) * pulse + np.sqrt(aperiodic) * noise


def _noise(periods: Periods, size: int, before: int, rng: np.random.Generator) -> Floats:
    """Grains of unit energy. Voiced noise comes in a burst at each closure; unvoiced is even."""
    reaches = _single(np.where(periods.voiced, 0.5, 1) * periods.lengths)[:, None]
    reach = min(int(reaches.max()), before)
    lags = np.arange(-reach, reach + 1, dtype=np.float32)
    windows = np.cos(np.pi / 2 * np.minimum(abs(lags) / reaches, 1)) / np.sqrt(reaches)
    grains = np.zeros((len(reaches), size), dtype=np.float32)
    noise = rng.standard_normal(windows.shape, dtype=np.float32)
    grains[:, before - reach : before + reach + 1] = windows * noise
    return grains


def _filters(periods: Periods, delays: Floats, size: int, warping: float) -> Spectra:
    """Minimum-phase responses, each with a period's energy and delayed by part of a sample."""
    to_log_amplitude, to_phase, radians = _transforms(periods.mcep.shape[1], size, warping)
    plain, gains = (np.exp(_single(c) @ to_log_amplitude) for c in (periods.mcep, periods.enhanced))
    powers = [np.einsum("ij,ij->i", each, each, dtype=np.float64) for each in (plain, gains)]
    gains *= _single(np.sqrt(periods.lengths * np.divide(*powers)))[:, None]
    # An offset would thump at each onset of voicing.
    cutoffs = _single(2 * np.pi * _RUMBLE_SHARE / periods.lengths)
    below = np.outer(cutoffs**-4, radians**4)
    gains *= below / np.sqrt(1 + below * below)
    phases = _single(periods.enhanced) @ to_phase - np.outer(_single(delays), radians)
    return np.stack([gains * np.cos(phases), gains * np.sin(phases)], -1).view(np.complex64)[..., 0]


@lru_cache(maxsize=16)
def _transforms(count: int, size: int, warping: float) -> tuple[Floats, Floats, Floats]:
    """From so many mel-cepstra to each bin's log amplitude and phase; and the bins' radians."""
    radians, each = np.linspace(0, np.pi, size // 2 + 1), np.eye(count)
    amplitude, phase = (f(each, radians, warping) for f in (log_amplitude, minimum_phase))
    return _single(amplitude), _single(phase), _single(radians)


def _single(values: Floats) -> Floats:
    """numpy's exponentials and sines are several times as fast in single precision."""
    return values.astype(np.float32)
