"""This module measures what one recording tells of its room, its microphone and its speaker.

It runs on every sentence in `check`, so it is a few transforms in single precision. One sentence
gives rough figures, which `sittings` pools before anything is decided.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.corpus.acoustics.endpoints import RATE, span_slice, speech_span

# A frame lasts 32 ms. Pitch and hum lie below 1 kHz, and are measured faster at a low rate.
_FRAME, _HOP, _LOW_RATE = 512, 256, 2000
BAND_EDGES_HZ = (
    *(80, 250, 440, 630, 850, 1100, 1380, 1690, 2000, 2310, 2630),
    *(2940, 3250, 3560, 3880, 4250, 4690, 5190, 5750, 6380, 7000),
)
_BANDS = np.digitize(np.fft.rfftfreq(_FRAME, 1 / RATE), BAND_EDGES_HZ) - 1
_BAND_SUMS = (_BANDS[:, None] == np.arange(len(BAND_EDGES_HZ) - 1)).astype(np.float32)
# The first power keeps logarithms finite. The second is below the noise of any 16-bit recording.
_TINY, _DIGITAL_SILENCE = 1e-14, 1e-11
# Speech lies within this range of its loudest quarter of a second.
_SPEECH_RANGE_DB, _LOUDEST_FRAMES = 20, 16
# Noise is averaged over the first count of frames, and is steady if it rests for the second.
_NOISE_FRAMES, _STEADY_FRAMES = 5, 9
# A floor this low may be speech, but shows that any noise is lower still.
_QUIET_DB = 35
# A fall is timed over 64 ms, from far enough above the noise. A few falls are no measure.
_DECAY_FRAMES, _DECAY_HEADROOM_DB, _FEWEST_DECAYS, _LONGEST_DECAY_SECONDS = 4, 18, 40, 3
# Eight seconds resolve the lines of hum, which must stand out from the spectrum around them.
_MAINS_HZ, _HUM_HARMONICS, _HUM_SECONDS, _HUM_PROMINENCE_DB = (50, 60), 8, 8, 13
# A spectrum ends where it stays this far below its peak.
_BANDWIDTH_RANGE_DB = 55
# These span the pitches of speaking voices, and so many frames are enough for a median.
_F0_HZ, _F0_FRAMES = np.geomspace(55, 500, 200), 32
_F0_ANGLES = 2 * np.pi * np.outer(np.fft.rfftfreq(256, 1 / _LOW_RATE), 1 / _F0_HZ)
# A strong first formant correlates at short lags, so these have to do better.
_F0_COSINES = (np.cos(_F0_ANGLES) * (_F0_HZ / 55) ** -0.1).astype(np.float32)


@dataclass(frozen=True)
class Acoustics:
    """These figures describe one recording's speech within `speech_span`. None means not found.

    The level is against full scale, and the other decibels are against the level. The decay is the
    time of a fall by 60 dB. The colour is the loud speech's mean log spectrum in `BAND_EDGES_HZ`.
    The spectrum is its mean power there, which varies more with the words, but not with the room.
    """

    speech_seconds: float
    level_db: float
    snr_db: float | None
    hum_hz: int | None
    hum_db: float | None
    decay_seconds: float | None
    bandwidth_hz: int
    f0_hz: float | None
    colour_db: list[int]
    spectrum_db: list[int]
    speech_span: list[float] | None = None


def measure_acoustics(samples: Signal, sample_rate: int) -> Acoustics:
    # The peak is scaled to 1, so that a very quiet recording's noise is not digital silence.
    peak = float(np.abs(samples).max()) or 1.0
    own = (samples / peak).astype(np.float32)
    speech = own if sample_rate == RATE else soxr.resample(own, sample_rate, RATE, "LQ")
    speech = np.pad(speech, (0, max(0, _FRAME + _NOISE_FRAMES * _HOP - len(speech))))
    bands = _powers(sliding_window_view(speech, _FRAME)[::_HOP]) @ _BAND_SUMS + _TINY
    noise, is_steady = _noise_floor(bands)
    span = speech_span(speech)
    within = span_slice(span, RATE / _HOP)
    bands[: within.start] = noise
    if span and span[1] < len(speech) / RATE:
        bands[max(within.start + 1, within.stop - _FRAME // _HOP) :] = noise
    totals = bands.sum(axis=1)
    above = np.maximum(totals - noise.sum(), 0.01 * totals)
    # The second counts where the recorder was left running, and even a twentieth is not speech.
    top = max(_quantile(above, 0.95), np.sort(above)[-_LOUDEST_FRAMES:][0] / 4)
    loud = np.flatnonzero(above >= top * 10 ** (-_SPEECH_RANGE_DB / 10))
    level_db = _db(above[loud].mean())
    strong = loud[above[loud] >= _quantile(above[loud], 0.5)]
    colour = _db(np.maximum(bands[strong] - noise, 0.1 * bands[strong])).mean(axis=0)
    spectrum = np.maximum(bands.mean(axis=0) - noise, 0.1 * noise) * len(bands) / len(loud)
    low = soxr.resample(speech, RATE, _LOW_RATE, "LQ")
    hum_hz, hum_power = _hum(low)
    snr_db = float(level_db - _db(noise.sum()))
    return Acoustics(
        speech_seconds=round(len(loud) * _HOP / RATE, 2),
        level_db=round(float(level_db + 20 * np.log10(peak)), 1),
        snr_db=round(snr_db, 1) if is_steady or snr_db >= _QUIET_DB else None,
        hum_hz=hum_hz,
        hum_db=round(float(_db(hum_power) - level_db), 1) if hum_hz else None,
        decay_seconds=_decay_seconds(bands, noise),
        bandwidth_hz=_bandwidth_hz(own, sample_rate, bands),
        f0_hz=_median_f0_hz(low, strong),
        colour_db=[round(each) for each in (colour - level_db).tolist()],
        spectrum_db=[round(each) for each in (_db(spectrum) - level_db).tolist()],
        speech_span=span,
    )


def _db(power: Floats | float) -> Floats:
    return 10 * np.log10(power + _TINY)


def _quantile(values: Floats, share: float) -> Floats:
    """Return a quantile along the first axis, twenty times as fast as `np.quantile` does."""
    return np.sort(values, axis=0)[int(share * (len(values) - 1))]


@cache
def _window(length: int) -> Floats:
    """Return a Hann window with which a one-sided spectrum sums to the signal's power."""
    window = np.hanning(length + 2)[1:-1]
    return (window / np.linalg.norm(window) * np.sqrt(2 / length)).astype(np.float32)


def _powers(frames: Floats, size: int | None = None) -> Floats:
    # The scale is "ortho" because numpy's default transforms single precision in double.
    size = size or frames.shape[-1]
    spectra = np.fft.rfft(frames * (_window(frames.shape[-1]) * size**0.5), size, norm="ortho")
    return np.abs(spectra) ** 2


def _noise_floor(bands: Floats) -> tuple[Floats, bool]:
    """Return each band's power in its quietest stretches, and whether it rests there as noise does.

    In a tightly trimmed clip the quietest stretch is speech, which does not. What a gate or an
    editor has silenced is passed over.
    """
    means = sliding_window_view(bands, _NOISE_FRAMES, axis=0).mean(axis=2)
    is_silent = np.convolve(bands.sum(axis=1) < _DIGITAL_SILENCE, np.ones(_NOISE_FRAMES + 2))
    heard = means[is_silent[_NOISE_FRAMES:][: len(means)] == 0]
    if len(heard) == 0:
        return means.min(axis=0), False
    floor = _quantile(heard, 0.03)
    resting = _quantile((heard < 1.6 * floor).sum(axis=0), 0.5)
    return 1.3 * floor, bool(resting >= max(_STEADY_FRAMES, 0.06 * len(heard)))


def _decay_seconds(bands: Floats, noise: Floats) -> float | None:
    """Estimate the reverberation time from the fastest falls, since no sound stops sooner."""
    wide, floor = (each[..., 1:17].reshape(-1, 8, 2).sum(axis=2) for each in (bands, noise))
    levels = _db(np.maximum(wide - floor, floor))
    starts = levels[:-_DECAY_FRAMES]
    falls = (starts - levels[_DECAY_FRAMES:])[starts > _db(floor) + _DECAY_HEADROOM_DB]
    if len(falls) < _FEWEST_DECAYS:
        return None
    db_per_second = float(_quantile(falls, 0.95)) * RATE / (_DECAY_FRAMES * _HOP)
    return round(60 / max(db_per_second, 60 / _LONGEST_DECAY_SECONDS), 2)


def _hum(low: Signal) -> tuple[int | None, float]:
    """Return the mains frequency and its harmonics' power, from a transform that favours pauses."""
    block = _LOW_RATE // 10
    blocks = low[: min(len(low) // block, 10 * _HUM_SECONDS) * block].reshape(-1, block)
    if len(blocks) < 5:
        return None, 0
    powers = (blocks**2).mean(axis=1) + _TINY
    weights = 1 / np.maximum(powers, _quantile(powers, 0.25))
    weights = np.interp(np.arange(blocks.size), (np.arange(len(blocks)) + 0.5) * block, weights)
    weighted = (blocks.ravel() * weights / weights.sum()).astype(np.float32)
    spectrum = 2 * np.abs(np.fft.rfft(weighted, _HUM_SECONDS * _LOW_RATE, norm="ortho")) ** 2
    lines = np.outer(_MAINS_HZ, np.arange(1, _HUM_HARMONICS + 1)) * _HUM_SECONDS
    around = spectrum[np.add.outer(np.arange(-160, 161), lines)] * (_HUM_SECONDS * _LOW_RATE)
    peaks = around[157:164].max(axis=0)
    stands_out = peaks > _quantile(around, 0.5) * 10 ** (_HUM_PROMINENCE_DB / 10) + _TINY
    # A harmonic of the voice may ring on in a room, but only hum is there in every pause.
    found = (peaks * (stands_out & (peaks < 2 * _quantile(powers, 0.05)))).sum(axis=1)
    return (_MAINS_HZ[found.argmax()], float(found.max())) if found.any() else (None, 0)


def _bandwidth_hz(samples: Signal, sample_rate: int, bands: Floats) -> int:
    """Return where the spectrum of the brightest and the loudest frames ends."""
    length = 1 << (sample_rate // 125).bit_length()
    chosen = np.concatenate([bands[:, -4:].sum(axis=1).argsort()[-6:], bands[:, 2].argsort()[-6:]])
    spectrum = _powers(_frames_at(samples, sample_rate, chosen, length)).mean(axis=0)
    last = np.flatnonzero(spectrum >= spectrum.max() * 10 ** (-_BANDWIDTH_RANGE_DB / 10))[-1]
    return min(round(int(last) * sample_rate / length / 100) * 100, sample_rate // 2)


def _frames_at(samples: Signal, sample_rate: int, frames: Ints, length: int) -> Floats:
    centres = (frames * _HOP + _FRAME // 2) * sample_rate // RATE
    return samples.take(centres[:, None] + np.arange(length) - length // 2, mode="clip")


def _median_f0_hz(low: Signal, frames: Ints) -> float | None:
    """Autocorrelate a few frames, with their spectra compressed to weaken the formants."""
    some = frames[:: -(-len(frames) // _F0_FRAMES)]
    spectra = _powers(_frames_at(low, _LOW_RATE, some, 112), 256) ** 0.6
    spectra[:, : 256 * round(_F0_HZ[0]) // _LOW_RATE] = 0
    correlations = spectra @ _F0_COSINES / (spectra.sum(axis=1, keepdims=True) + _TINY)
    voiced = correlations[correlations.max(axis=1) > 0.35]
    if len(voiced) < 3:
        return None
    return round(float(_quantile(_F0_HZ[voiced.argmax(axis=1)], 0.5)), 1)
