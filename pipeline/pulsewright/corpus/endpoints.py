"""Endpoint detection: finding the beeps, taps, breaths and coughs at the ends of a recording.

The speech is taken to run from its first vowel to its last, with the consonants that adjoin them.
That is a guess from the sound alone. It is good enough for measuring a recording, but nothing is
cut by it: the aligner, which knows the text, may find a word outside it.
"""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Signal, runs

RATE = 16000
# A window of 40 ms separates the harmonics of a low voice. A step is 10 ms.
_WINDOW, _HOP = 640, 160
_HZ = np.fft.rfftfreq(_WINDOW, 1 / RATE)
_BAND = (_HZ >= 70) & (_HZ <= 7600)
_PITCH_BAND_HZ = 1000
# The other constants were chosen on the corpora and noises of benchmarks/noises.py.
_LEAST_PERIODICITY = 0.3
_LEAST_VOWEL_STEPS, _LEAST_TONE_STEPS = 3, 3
_LOUD_RANGE_DB, _SOUND_RANGE_DB = 20, 35
# The lowest harmonic of an adult's voice is below this, and that of nearly every beep is above it.
_LOWEST_TONE_HZ = 370
# Above this, a narrow band of sound may be an /s/.
_HIGHEST_TONE_HZ = 4200
_TONE_BINS, _TONE_SHARE = 24, 0.9
# A voice wavers, so its spectrum changes by more than this in 50 ms.
_STEADY_STEPS, _MOST_STEADY_CHANGE = 5, 0.01
# The release of a stop is weaker than a tap, and a syllable is longer.
_TAP_PEAK_DB, _TAP_RANGE_DB, _MOST_TAP_STEPS = 8, 22, 6
# A shorter silence may be the closure of a stop, which is longest at the end of a sentence.
_GAP_STEPS_BEFORE, _GAP_STEPS_AFTER = 13, 30


def speech_span(samples: Signal) -> list[float] | None:
    """Return the seconds at which the noises before the speech end, and those after it begin.

    `samples` are at `RATE`. The result is None if no noise is heard, or no speech.
    """
    spectra, noise = _spectra_above_noise(samples)
    powers = spectra.sum(axis=1)
    is_audible = powers > noise
    is_periodic = is_audible & (_periodicity(spectra) > _LEAST_PERIODICITY)
    is_tone, is_low = _tones(spectra, is_periodic)
    is_tone = _lasting(is_tone & is_audible, _LEAST_TONE_STEPS)
    is_vowel = _lasting(is_periodic & is_low & ~is_tone, _LEAST_VOWEL_STEPS)
    if not is_vowel.any():
        # A creaky or whispered word has no clear vowel, so the longest sound stands in for one.
        others = runs(is_audible & ~is_tone & (powers > 1e-3 * powers[~is_tone].max(initial=0)))
        if not others:
            return None
        is_vowel[slice(*max(others, key=lambda run: run[1] - run[0]))] = True
    level = np.quantile(powers[is_vowel], 0.9)
    is_loud = powers > level * 10 ** (-_LOUD_RANGE_DB / 10)
    vowels = np.flatnonzero(is_vowel & is_loud)
    is_sound = is_audible & (powers > level * 10 ** (-_SOUND_RANGE_DB / 10))
    is_noise = is_loud & (is_tone | _final_tap(powers / level, is_vowel))
    before, after = slice(vowels[0], None, -1), slice(vowels[-1], None)
    steps_before, steps_after = (
        _steps_to_noise(powers[side], is_sound[side], is_noise[side], gap)
        for side, gap in ((before, _GAP_STEPS_BEFORE), (after, _GAP_STEPS_AFTER))
    )
    if steps_before is None and steps_after is None:
        return None
    start = 0 if steps_before is None else (vowels[0] - steps_before) * _HOP
    stop = len(samples) if steps_after is None else (vowels[-1] + steps_after) * _HOP
    return [int(start) / RATE, int(stop) / RATE]


def span_slice(span: list[float] | None, per_second: float) -> slice:
    """Convert a span to samples or steps. A recording without one is taken whole."""
    return slice(*(round(seconds * per_second) for seconds in span)) if span else slice(0, None)


def _spectra_above_noise(samples: Signal) -> tuple[Floats, float]:
    """Return power spectra (steps, bins) less the room's steady noise, and that noise's power."""
    scaled = samples / (np.abs(samples).max() or 1)
    frames = sliding_window_view(np.pad(scaled, _WINDOW // 2).astype(np.float32), _WINDOW)[::_HOP]
    windowed = frames * np.hanning(_WINDOW).astype(np.float32)
    spectra = np.abs(np.fft.rfft(windowed, norm="ortho")[:, _BAND]) ** 2
    quietest = np.argsort(spectra.sum(axis=1))[: 1 + len(spectra) // 10]
    noise = spectra[quietest].mean(axis=0)
    return np.maximum(spectra - 4 * noise, 0) + np.float32(1e-20), float(noise.sum()) + 1e-12


def _periodicity(spectra: Floats) -> Floats:
    """Return each step's best autocorrelation, with its spectrum compressed to weaken formants."""
    cosines = _period_cosines()
    amplitudes = np.sqrt(spectra[:, : len(cosines)])
    correlations = np.pad(amplitudes @ cosines / amplitudes.sum(axis=1)[:, None], ((2, 2), (0, 0)))
    # Noise has chance peaks, but not at the same period 40 ms later.
    return np.minimum(correlations[:-4], correlations[4:]).max(axis=1)


@cache
def _period_cosines() -> Floats:
    hz = _HZ[_BAND & (_HZ < _PITCH_BAND_HZ)]
    return np.cos(2 * np.pi * np.outer(hz, 1 / np.geomspace(60, 400, 160))).astype(np.float32)


def _tones(spectra: Floats, is_periodic: Bools) -> tuple[Bools, Bools]:
    """Return which steps hold a tone, and which have a harmonic as low as the speaker's voice."""
    powers = spectra.sum(axis=1)
    lowest_hz = _HZ[_BAND][(spectra.cumsum(axis=1) > 0.003 * powers[:, None]).argmax(axis=1)]
    voice_hz = np.quantile(lowest_hz[is_periodic], 0.25) if is_periodic.any() else 0
    is_low = lowest_hz < max(_LOWEST_TONE_HZ, 1.5 * voice_hz)
    peaks = np.partition(spectra, -_TONE_BINS, axis=1)[:, -_TONE_BINS:].sum(axis=1)
    amplitudes = np.sqrt(spectra)
    shapes = np.sqrt(amplitudes / amplitudes.sum(axis=1, keepdims=True))
    changes = 1 - (shapes[_STEADY_STEPS:] * shapes[:-_STEADY_STEPS]).sum(axis=1)
    is_steady = np.zeros(len(spectra), dtype=bool)
    for start, stop in runs(changes < _MOST_STEADY_CHANGE):
        is_steady[max(0, start - 2) : stop + _STEADY_STEPS + 2] = True
    peak_hz = _HZ[_BAND][spectra.argmax(axis=1)]
    is_narrow = (peaks > _TONE_SHARE * powers) & (peak_hz < _HIGHEST_TONE_HZ)
    return is_steady | (is_narrow & ~is_low), is_low


def _final_tap(powers: Floats, is_vowel: Bools) -> Bools:
    """Mark the last sound if it is short and loud. `powers` are against those of the vowels."""
    is_tap = np.zeros(len(powers), dtype=bool)
    last = slice(*runs(powers > 10 ** (-_TAP_RANGE_DB / 10))[-1])
    peak = powers[last].max()
    is_short = (powers[last] > 0.1 * peak).sum() <= _MOST_TAP_STEPS
    is_tap[last] = is_short and peak > 10 ** (-_TAP_PEAK_DB / 10) and not is_vowel[last].any()
    return is_tap


def _lasting(mask: Bools, least_steps: int) -> Bools:
    kept = mask.copy()
    for start, stop in runs(mask):
        kept[start:stop] = stop - start >= least_steps
    return kept


def _steps_to_noise(powers: Floats, is_sound: Bools, is_noise: Bools, gap: int) -> int | None:
    """Count the steps from the outermost vowel, where the arrays start, to the first noise.

    Any sound beyond a silence of `gap` steps is a noise too.
    """
    silences = [(start, stop) for start, stop in runs(~is_sound) if stop < len(is_sound)]
    noises = [stop for start, stop in silences if stop - start >= gap]
    noises += np.flatnonzero(is_noise)[:1].tolist()
    if not noises:
        return None
    first = min(noises)
    ends = [stop - 1 for _, stop in silences if stop <= first]
    return ends[-1] if ends else int(powers[:first].argmin())
