"""This module finds the speech in a recording, apart from pauses, beeps, taps and coughs.

The speech is taken to run from its first vowel to its last, with the consonants that adjoin them.
That is a guess from the sound alone. It is good enough for measuring a recording, but no training
speech is cut by it: the aligner, which knows the text, may find a word outside it.
"""

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Signal, runs, with_gaps_closed

RATE = 16000
# A window of 40 ms separates the harmonics of a low voice. A step is 10 ms.
_WINDOW, _HOP = 640, 160
STEP_SECONDS = _HOP / RATE
# A loud step is within 30 dB of the loudest ones, and 8 dB above the noise, which no pause is.
_LEVEL_RANGE_DB, _ABOVE_NOISE_DB = 30, 8
_BINS = slice(70 * _WINDOW // RATE + 1, 7600 * _WINDOW // RATE)
_HZ = np.fft.rfftfreq(_WINDOW, 1 / RATE)[_BINS]
_PITCH_RATE, _PITCH_WINDOW, _PITCH_RANGE_HZ = 4000, 80, (58, 420)
# Nine words in ten of home-es and of Asterisk's Italian get below 0.3, and no tap or breath does.
_MOST_APERIODICITY, _CLEAR_APERIODICITY = 0.35, 0.15
# The other constants were chosen on the corpora and noises of benchmarks/noises.py.
_LEAST_VOWEL_STEPS, _LEAST_TONE_STEPS = 4, 3
_LOUD_RANGE_DB, _SOUND_RANGE_DB = 20, 35
# The lowest harmonic of an adult's voice is below this, and that of nearly every beep is above it.
_LOWEST_TONE_HZ, _LOWEST_PEAK_SHARE = 370, 0.003
# These turn a spectrum into its autocorrelation, from 1 ms to the period of that lowest tone.
_SHORT_PERIODS = np.arange(RATE // 1000, RATE // _LOWEST_TONE_HZ) / RATE
_SHORT_PERIOD_COSINES = np.cos(2 * np.pi * np.outer(_HZ, _SHORT_PERIODS)).astype(np.float32)
# A higher voice raises that limit, if more of it is heard than a beep would give.
_FEW_STEPS = 60
# Above this, a narrow band of sound may be an /s/.
_HIGHEST_TONE_HZ = 4200
_TONE_BINS, _TONE_SHARE = 24, 0.9
# A voice wavers, so its spectrum changes by more than this in 80 ms.
_STEADY_STEPS, _MOST_STEADY_CHANGE = 8, 0.0006
# The release of a stop is weaker than a tap, and a syllable is longer.
# Each row has a tap's least gap and greatest length in steps, and its least level in dB.
_TAP_LIMITS = ((0, 6, -8), (18, 10, -17))
_TAP_RANGE_DB = 22
_BURST_STEPS, _BURST_RATIO, _MOST_COUGH_STEPS = 7, 3, 80
# A shorter silence may be the closure of a stop, which is longest at the end of a sentence.
_GAP_STEPS_BEFORE, _GAP_STEPS_AFTER = 13, 30
_MOST_NOISE_STEPS, _DIP_DB = 150, 15
# No word is shorter than 0.1 s.
_LEAST_SPAN_SAMPLES = RATE // 10


def is_loud(samples: Signal, sample_rate: int) -> Bools:
    """Mark the steps that are speech by their level. Weak consonants may count as quiet."""
    size = STEP_SECONDS * sample_rate
    starts = (np.arange(max(1, int(len(samples) / size))) * size).astype(int)
    powers = np.add.reduceat(np.square(samples), starts)
    ordered = np.sort(powers)
    quiet, loud = ordered[len(ordered) // 20], ordered[-1 - min(len(ordered) // 20, 20)]
    above_noise = min(quiet * 10 ** (_ABOVE_NOISE_DB / 10), loud / 10)
    return powers > max(loud * 10 ** (-_LEVEL_RANGE_DB / 10), above_noise)


def loud_spans(samples: Signal, sample_rate: int) -> list[tuple[int, int]]:
    """Return the steps at which each sound that lasts as long as a vowel starts and stops."""
    spans = runs(is_loud(samples, sample_rate))
    return [(start, stop) for start, stop in spans if stop - start > 4]


def speech_span(samples: Signal) -> list[float] | None:
    """Return the seconds at which the noises before the speech end, and those after it begin.

    `samples` are at `RATE`. The result is None if no noise is heard, or no speech.
    """
    scaled = (samples / (np.abs(samples).max() or 1)).astype(np.float32)
    spectra, noise = _spectra_above_noise(scaled)
    powers = spectra.sum(axis=1)
    is_audible = powers > noise
    aperiodicity = _aperiodicity(scaled, is_audible)
    is_tone = is_audible & (_high_tones(spectra, aperiodicity) | _steady_tones(spectra))
    is_tone = _lasting(is_tone, _LEAST_TONE_STEPS)
    is_vowel = _lasting((aperiodicity < _MOST_APERIODICITY) & ~is_tone, _LEAST_VOWEL_STEPS)
    is_vowel &= ~_coughs(powers, is_audible, is_vowel)
    if not is_vowel.any():
        # A sound that is longer than all others together is a creaky or whispered word.
        is_heard = is_audible & ~is_tone
        is_heard &= powers > 10 ** (-_SOUND_RANGE_DB / 10) * powers[is_heard].max(initial=0)
        is_vowel = _lasting(is_heard, 1 + is_heard.sum() // 2)
    if not is_vowel.any():
        return None
    # The median limits what a loud jingle that passes for a vowel can do to the level.
    level = min(np.quantile(powers[is_vowel], 0.9), 10 * np.median(powers[is_vowel]))
    is_strong = powers > level * 10 ** (-_LOUD_RANGE_DB / 10)
    is_tap = _final_tap(powers / level, is_vowel)
    vowels = np.flatnonzero(is_vowel & is_strong & ~is_tap)
    if len(vowels) == 0:
        return None
    is_sound = is_audible & (powers > level * 10 ** (-_SOUND_RANGE_DB / 10))
    is_noise = is_strong & (is_tone | is_tap)
    before, after = slice(vowels[0], None, -1), slice(vowels[-1], None)
    steps_before, steps_after = (
        _steps_to_noise(powers[side] / level, is_sound[side], is_noise[side], gap)
        for side, gap in ((before, _GAP_STEPS_BEFORE), (after, _GAP_STEPS_AFTER))
    )
    if steps_before is None and steps_after is None:
        return None
    start = 0 if steps_before is None else (vowels[0] - steps_before) * _HOP
    stop = len(samples) if steps_after is None else (vowels[-1] + steps_after) * _HOP
    return [int(start) / RATE, int(stop) / RATE] if stop - start >= _LEAST_SPAN_SAMPLES else None


def span_slice(span: list[float] | None, per_second: float) -> slice:
    """Convert a span to samples or steps. A recording without one is taken whole."""
    return slice(*(round(seconds * per_second) for seconds in span)) if span else slice(0, None)


def _spectra_above_noise(samples: Signal) -> tuple[Floats, float]:
    """Return power spectra (steps, bins) less the room's steady noise, and that noise's power."""
    frames = sliding_window_view(np.pad(samples, _WINDOW // 2), _WINDOW)[::_HOP]
    windowed = frames * np.hanning(_WINDOW).astype(np.float32)
    spectra = np.abs(np.fft.rfft(windowed, norm="ortho")[:, _BINS]) ** 2
    quietest = np.argsort(spectra.sum(axis=1))[: 1 + len(spectra) // 10]
    noise = spectra[quietest].mean(axis=0)
    return np.maximum(spectra - 4 * noise, 1e-20), float(noise.sum()) + 1e-12


def _aperiodicity(samples: Signal, is_audible: Bools) -> Floats:
    """Return each step's least normalised difference (YIN: de Cheveigné and Kawahara 2002).

    It is near 0 for a vowel or a tone, and 1 for a step that is not audible.
    """
    low = soxr.resample(samples, RATE, _PITCH_RATE, "LQ")
    shortest, longest = (_PITCH_RATE // hz for hz in reversed(_PITCH_RANGE_HZ))
    length, hop = _PITCH_WINDOW + longest, _HOP * _PITCH_RATE // RATE
    padded = np.pad(low, (length // 2, length))
    starts = hop * np.flatnonzero(is_audible)
    shifted = sliding_window_view(sliding_window_view(padded, length)[starts], _PITCH_WINDOW, 1)
    running = np.convolve(padded**2, np.ones(_PITCH_WINDOW, np.float32), "valid")
    powers = sliding_window_view(running, longest + 1)[starts]
    products = np.einsum("tw,tlw->tl", shifted[:, 0], shifted)
    differences = np.maximum(powers[:, :1] + powers - 2 * products, 1e-20)[:, 1:]
    normalised = differences * np.arange(1, longest + 1) / differences.cumsum(axis=1)
    found = np.ones(len(is_audible))
    found[is_audible] = normalised[:, shortest:].min(axis=1)
    return found


def _high_tones(spectra: Floats, aperiodicity: Floats) -> Bools:
    """Mark the steps whose power is in a few narrow peaks, none of them as low as the voice."""
    powers, is_periodic = spectra.sum(axis=1), aperiodicity < _MOST_APERIODICITY
    below = spectra[:, _HZ < 4 * _LOWEST_TONE_HZ].cumsum(axis=1)
    lowest_hz = _HZ[(below < _LOWEST_PEAK_SHARE * powers[:, None]).sum(axis=1)]
    voice_hz = np.quantile(lowest_hz[is_periodic], 0.25) if is_periodic.sum() > _FEW_STEPS else 0
    is_tone = lowest_hz > max(_LOWEST_TONE_HZ, 1.5 * voice_hz)
    is_tone &= _HZ[spectra.argmax(axis=1)] < _HIGHEST_TONE_HZ
    shares = spectra[is_tone] / powers[is_tone, None]
    peaks = np.partition(shares, -_TONE_BINS, axis=1)[:, -_TONE_BINS:].sum(axis=1)
    # A vowel may lack its low harmonics too. It then repeats at a voice's period, but no sooner.
    repeats_sooner = (shares @ _SHORT_PERIOD_COSINES).max(axis=1) > _TONE_SHARE
    is_voice = (aperiodicity[is_tone] < _CLEAR_APERIODICITY) & ~repeats_sooner
    is_tone[is_tone] = (peaks > _TONE_SHARE) & ~is_voice
    return is_tone


def _steady_tones(spectra: Floats) -> Bools:
    """Mark the steps of sounds whose spectrum keeps its shape more exactly than a voice's can."""
    shapes = np.sqrt(spectra / spectra.sum(axis=1, keepdims=True))
    changes = 1 - np.einsum("tb,tb->t", shapes[_STEADY_STEPS:], shapes[:-_STEADY_STEPS])
    is_steady = np.zeros(len(spectra), dtype=bool)
    for start, stop in runs(changes < _MOST_STEADY_CHANGE):
        # The windows of two more steps at each end overlap the tone.
        is_steady[max(0, start - 2) : stop + _STEADY_STEPS + 2] = True
    return is_steady


def _coughs(powers: Floats, is_audible: Bools, is_vowel: Bools) -> Bools:
    """Mark short sounds that start with a burst which is louder than any voice that follows it."""
    is_cough = np.zeros(len(powers), dtype=bool)
    for start, stop in runs(is_audible):
        burst = powers[start:stop][:_BURST_STEPS].max()
        voice = powers[start:stop][is_vowel[start:stop]].max(initial=0)
        is_cough[start:stop] = stop - start <= _MOST_COUGH_STEPS and burst > _BURST_RATIO * voice
    return is_cough


def _final_tap(powers: Floats, is_vowel: Bools) -> Bools:
    """Mark the last sound if it is short and loud. `powers` are against those of the vowels."""
    is_tap = np.zeros(len(powers), dtype=bool)
    sounds = runs(with_gaps_closed(powers > 10 ** (-_TAP_RANGE_DB / 10), 2))
    last, gap = slice(*sounds[-1]), sounds[-1][0] - sounds[-2][1] if len(sounds) > 1 else 0
    peak = powers[last].max()
    steps, peak_db = (powers[last] > 0.1 * peak).sum(), 10 * np.log10(peak)
    is_tap[last] = is_vowel[last].sum() <= _LEAST_VOWEL_STEPS and any(
        gap >= least_gap and steps <= most_steps and peak_db > least_db
        for least_gap, most_steps, least_db in _TAP_LIMITS
    )
    return is_tap


def _lasting(mask: Bools, least_steps: int) -> Bools:
    """Keep the runs of `mask` that are long enough. The padding treats those at the ends alike."""
    return ~with_gaps_closed(~np.pad(mask, 1), least_steps - 1)[1:-1]


def _steps_to_noise(powers: Floats, is_sound: Bools, is_noise: Bools, gap: int) -> int | None:
    """Count the steps from the outermost vowel, where the arrays start, to the first noise.

    Any sound beyond a silence of `gap` steps is a noise too. The result is None if there is no
    noise, or so much of it that it must be speech without clear vowels.
    """
    silences = [(start, stop) for start, stop in runs(~is_sound) if stop < len(is_sound)]
    noises = [stop for start, stop in silences if stop - start >= gap]
    noises += np.flatnonzero(is_noise)[:1].tolist()
    if not noises:
        return None
    first = min(noises)
    if (is_sound & ~is_noise)[first:].sum() > _MOST_NOISE_STEPS:
        return None
    ends = [stop - 1 for _, stop in silences if stop <= first]
    if ends:
        return ends[-1]
    # A room may fill the gap, but a tone that follows a vowel without any dip is part of it.
    dip = int(powers[: first + 1].argmin())
    return dip if powers[dip] < 10 ** (-_DIP_DB / 10) else None
