"""What one recording tells of its room, its microphone and its speaker.

This runs on every sentence in `check`, so it is a few transforms in single precision. One sentence
gives rough figures: `sittings` pools them before anything is decided.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.corpus.utterances.endpoints import RATE as _RATE
from pulsewright.building.corpus.utterances.endpoints import span_slice, speech_span

_FRAME, _HOP = 512, 256
_LOW_RATE = 2000
_TINY = 1e-14
BAND_EDGES_HZ = (
    *(80, 250, 440, 630, 850, 1100, 1380, 1690, 2000, 2310, 2630),
    *(2940, 3250, 3560, 3880, 4250, 4690, 5190, 5750, 6380, 7000),
)
_SPEECH_RANGE_DB = 20
_LOUDEST_FRAMES = 16
_DIGITAL_SILENCE = 1e-11
_STEADY_FRAMES = 9
# A floor this low may be speech, but shows that any noise is lower still.
_QUIET_DB = 35
_NOISE_FRAMES = 5
_DECAY_FRAMES = 4
_DECAY_HEADROOM_DB = 18
_FEWEST_DECAYS = 40
_LONGEST_DECAY_SECONDS = 3
MAINS_HZ = (50, 60)
_HUM_HARMONICS = 8
_HUM_PROMINENCE_DB = 13
_HUM_SECONDS = 8
_BANDWIDTH_RANGE_DB = 55
_F0_RANGE_HZ = (55, 500)
_F0_FRAMES = 32


@dataclass(frozen=True)
class Acoustics:
    speech_seconds: float
    """Without the pauses."""
    level_db: float
    """Of the speech without its pauses and its noise, against full scale."""
    snr_db: float | None
    """That level over the noise from 80 Hz to 7 kHz. None if no noise is heard by itself."""
    hum_hz: int | None
    """The mains frequency, if it or its harmonics stand out."""
    hum_db: float | None
    """Their level against the speech."""
    decay_seconds: float | None
    """How long the sound would take to fall by 60 dB at its fastest, if it falls often enough."""
    bandwidth_hz: int
    f0_hz: float | None
    """The median, if anything is voiced."""
    colour_db: list[int]
    """The loud speech's mean log spectrum between `BAND_EDGES_HZ`, against its level."""
    spectrum_db: list[int]
    """Its mean power there. That varies more with the words, but not with noise or echo."""
    speech_span: list[float] | None = None
    """The seconds between the beeps, taps or breaths at its ends, if it has any. The other figures
    leave those noises out."""


def measure_acoustics(samples: Signal, sample_rate: int) -> Acoustics:
    # At one peak, so that a very quiet recording's noise is not taken for digital silence.
    peak = float(np.abs(samples).max()) or 1.0
    own = (samples / peak).astype(np.float32)
    speech = own if sample_rate == _RATE else soxr.resample(own, sample_rate, _RATE, "LQ")
    speech = np.pad(speech, (0, max(0, _FRAME + _NOISE_FRAMES * _HOP - len(speech))))
    bands = _powers(sliding_window_view(speech, _FRAME)[::_HOP]) @ _band_sums() + _TINY
    noise, is_steady = _noise_floor(bands)
    span = speech_span(speech)
    within = span_slice(span, _RATE / _HOP)
    bands[: within.start] = noise
    if span and span[1] < len(speech) / _RATE:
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
    low = soxr.resample(speech, _RATE, _LOW_RATE, "LQ")
    hum_hz, hum_power = _hum(low)
    snr_db = float(level_db - _db(noise.sum()))
    return Acoustics(
        speech_seconds=round(len(loud) * _HOP / _RATE, 2),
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
    """Along the first axis. `np.quantile` takes twenty times as long on so few values."""
    return np.sort(values, axis=0)[int(share * (len(values) - 1))]


@cache
def _window(length: int) -> Floats:
    """Scaled so that a one-sided spectrum sums to the signal's power."""
    window = np.hanning(length + 2)[1:-1]
    return (window / np.linalg.norm(window) * np.sqrt(2 / length)).astype(np.float32)


def _powers(frames: Floats, size: int | None = None) -> Floats:
    # Scaled "ortho" because numpy's default transforms single precision in double.
    size = size or frames.shape[-1]
    spectra = np.fft.rfft(frames * (_window(frames.shape[-1]) * size**0.5), size, norm="ortho")
    return np.abs(spectra) ** 2


@cache
def _band_sums() -> Floats:
    bands = np.digitize(np.fft.rfftfreq(_FRAME, 1 / _RATE), BAND_EDGES_HZ) - 1
    return (bands[:, None] == np.arange(len(BAND_EDGES_HZ) - 1)).astype(np.float32)


def _running_means(rows: Floats, count: int) -> Floats:
    return np.mean([rows[at : len(rows) - count + 1 + at] for at in range(count)], axis=0)


def _noise_floor(bands: Floats) -> tuple[Floats, bool]:
    """Each band's power in its quietest stretches, and whether it rests there as noise does.

    In a tightly trimmed clip the quietest stretch is speech, which does not. What a gate or an
    editor has silenced is passed over.
    """
    means = _running_means(bands, _NOISE_FRAMES)
    is_silent = np.convolve(bands.sum(axis=1) < _DIGITAL_SILENCE, np.ones(_NOISE_FRAMES + 2))
    heard = means[is_silent[_NOISE_FRAMES:][: len(means)] == 0]
    if len(heard) == 0:
        return means.min(axis=0), False
    floor = _quantile(heard, 0.03)
    is_steady = _quantile((heard < 1.6 * floor).sum(axis=0), 0.5) >= max(
        _STEADY_FRAMES, 0.06 * len(heard)
    )
    return 1.3 * floor, bool(is_steady)


def _decay_seconds(bands: Floats, noise: Floats) -> float | None:
    """Speech stops abruptly, but in a room no band can fall faster than the reverberation does."""
    wide, floor = (each[..., 1:17].reshape(-1, 8, 2).sum(axis=2) for each in (bands, noise))
    levels = _db(np.maximum(wide - floor, floor))
    starts = levels[:-_DECAY_FRAMES]
    falls = (starts - levels[_DECAY_FRAMES:])[starts > _db(floor) + _DECAY_HEADROOM_DB]
    if len(falls) < _FEWEST_DECAYS:
        return None
    db_per_second = float(_quantile(falls, 0.95)) * _RATE / (_DECAY_FRAMES * _HOP)
    return round(60 / max(db_per_second, 60 / _LONGEST_DECAY_SECONDS), 2)


def _hum(low: Signal) -> tuple[int | None, float]:
    """The mains frequency and its harmonics' power, from one long transform that favours pauses."""
    block = _LOW_RATE // 10
    blocks = low[: min(len(low) // block, 10 * _HUM_SECONDS) * block].reshape(-1, block)
    if len(blocks) < 5:
        return None, 0
    powers = (blocks**2).mean(axis=1) + _TINY
    weights = 1 / np.maximum(powers, _quantile(powers, 0.25))
    weights = np.interp(np.arange(blocks.size), (np.arange(len(blocks)) + 0.5) * block, weights)
    weighted = (blocks.ravel() * weights / weights.sum()).astype(np.float32)
    spectrum = 2 * np.abs(np.fft.rfft(weighted, _HUM_SECONDS * _LOW_RATE, norm="ortho")) ** 2
    lines = np.outer(MAINS_HZ, np.arange(1, _HUM_HARMONICS + 1)) * _HUM_SECONDS
    around = spectrum[np.add.outer(np.arange(-160, 161), lines)] * (_HUM_SECONDS * _LOW_RATE)
    peaks = around[157:164].max(axis=0)
    stands_out = peaks > _quantile(around, 0.5) * 10 ** (_HUM_PROMINENCE_DB / 10) + _TINY
    # A harmonic of the voice may ring on in a room, but only hum is there in every pause.
    found = (peaks * (stands_out & (peaks < 2 * _quantile(powers, 0.05)))).sum(axis=1)
    return (MAINS_HZ[found.argmax()], float(found.max())) if found.any() else (None, 0)


def _bandwidth_hz(samples: Signal, sample_rate: int, bands: Floats) -> int:
    """Where the spectrum of the brightest and the loudest frames ends."""
    length = 1 << (sample_rate // 125).bit_length()
    chosen = np.concatenate([bands[:, -4:].sum(axis=1).argsort()[-6:], bands[:, 2].argsort()[-6:]])
    spectrum = _powers(_frames_at(samples, sample_rate, chosen, length)).mean(axis=0)
    last = np.flatnonzero(spectrum >= spectrum.max() * 10 ** (-_BANDWIDTH_RANGE_DB / 10))[-1]
    return min(round(int(last) * sample_rate / length / 100) * 100, sample_rate // 2)


def _frames_at(samples: Signal, sample_rate: int, frames: Ints, length: int) -> Floats:
    centres = (frames * _HOP + _FRAME // 2) * sample_rate // _RATE
    return samples.take(centres[:, None] + np.arange(length) - length // 2, mode="clip")


def _median_f0_hz(low: Signal, frames: Ints) -> float | None:
    """By the autocorrelation of a few frames, with their spectra compressed to weaken formants."""
    some = frames[:: -(-len(frames) // _F0_FRAMES)]
    spectra = _powers(_frames_at(low, _LOW_RATE, some, 112), 256) ** 0.6
    spectra[:, : 256 * _F0_RANGE_HZ[0] // _LOW_RATE] = 0
    candidates_hz, cosines = _f0_candidates()
    correlations = spectra @ cosines / (spectra.sum(axis=1, keepdims=True) + _TINY)
    voiced = correlations[correlations.max(axis=1) > 0.35]
    if len(voiced) < 3:
        return None
    return round(float(_quantile(candidates_hz[voiced.argmax(axis=1)], 0.5)), 1)


@cache
def _f0_candidates() -> tuple[Floats, Floats]:
    candidates_hz = np.geomspace(*_F0_RANGE_HZ, 200)
    angles = 2 * np.pi * np.outer(np.fft.rfftfreq(256, 1 / _LOW_RATE), 1 / candidates_hz)
    # A strong first formant correlates at short lags, so these have to do better.
    return candidates_hz, (np.cos(angles) * (candidates_hz / 55) ** -0.1).astype(np.float32)
