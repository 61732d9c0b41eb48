"""A sitting is treated for level, hum, reverberation, rumble, noise and colour, in that order."""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.analysis.cleaning import suppression, wpe
from pulsewright.building.analysis.cleaning.hum import without_hum
from pulsewright.building.analysis.cleaning.stft import Stft, power_of
from pulsewright.building.analysis.cleaning.suppression import Noise
from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ, measure_acoustics
from pulsewright.building.corpus.acoustics.treatment import Treatment

# A few minutes, in pieces from all over a sitting, are enough to learn its room from.
_FITTED_SECONDS, _LONGEST_PIECE_SECONDS = 240, 30
_RUMBLE_SHARE_OF_F0, _RUMBLE_ORDER = 0.55, 8  # The high-pass is steep, and below the lowest pitch.
_MOST_MAKE_UP_DB = 15  # What cleaning leaves of a sitting without speech must not be amplified.


def treat(recordings: Sequence[Signal], sample_rate: int, treatment: Treatment) -> list[Signal]:
    """Return the recordings of one sitting, each as long as it was."""
    # The gain comes first, or the noise of a very quiet sitting would pass for digital silence.
    treated = [each * 10 ** (treatment.gain_db / 20) for each in recordings]
    if treatment.hum_hz:
        treated = [without_hum(each, sample_rate, treatment.hum_hz) for each in treated]
    if treatment.denoise or treatment.dereverberate:
        before = [measure_acoustics(each, sample_rate) for each in _sample(treated, sample_rate)]
        pitches = [each.f0_hz for each in before if each.f0_hz]
        rumble_hz = _RUMBLE_SHARE_OF_F0 * float(np.median(pitches)) if pitches else 0
        if treatment.dereverberate:
            treated = _predicted_out(treated, sample_rate)
        treated = _suppressed(treated, sample_rate, rumble_hz, late=treatment.dereverberate)
        after = [measure_acoustics(each, sample_rate) for each in _sample(treated, sample_rate)]
        lost_db = np.median([a.level_db - b.level_db for a, b in zip(before, after, strict=True)])
        treated = [each * 10 ** (min(float(lost_db), _MOST_MAKE_UP_DB) / 20) for each in treated]
    if treatment.colour_db:
        stft = Stft(sample_rate, suppression.HOP_MS)
        centres_hz = np.convolve(BAND_EDGES_HZ, [0.5, 0.5], "valid")
        gains = 10 ** (np.interp(stft.hz, centres_hz, treatment.colour_db) / 20)
        treated = [stft.inverse(stft(each) * np.float32(gains), len(each)) for each in treated]
    return treated


def _sample(recordings: Sequence[Signal], sample_rate: int) -> list[Signal]:
    longest = _LONGEST_PIECE_SECONDS * sample_rate
    pieces = [p for each in recordings for p in np.array_split(each, -(-len(each) // longest))]
    return pieces[:: -(-sum(map(len, pieces)) // (_FITTED_SECONDS * sample_rate))]


def _predicted_out(recordings: Sequence[Signal], sample_rate: int) -> list[Signal]:
    stft = Stft(sample_rate, wpe.HOP_MS)
    fitted = [stft(each) for each in _sample(recordings, sample_rate)]
    predictors = wpe.fit_wpe(fitted, Noise.fit([power_of(each) for each in fitted]).spectrum)
    return [stft.inverse(wpe.prediction_error(stft(x), predictors), len(x)) for x in recordings]


def _suppressed(
    recordings: Sequence[Signal], sample_rate: int, rumble_hz: float, *, late: bool
) -> list[Signal]:
    stft = Stft(sample_rate, suppression.HOP_MS)
    fitted = [power_of(stft(each)) for each in _sample(recordings, sample_rate)]
    noise = Noise.fit(fitted)
    share = suppression.fit_late_share(fitted, noise, stft) if late else 0
    high_pass = 1 / (1 + (rumble_hz / stft.hz.clip(1)) ** _RUMBLE_ORDER)

    def suppressed(samples: Signal) -> Signal:
        power = power_of(spectra := stft(samples))
        spectra *= high_pass * suppression.gains(power, noise.within(power), share, stft)
        return stft.inverse(spectra, len(samples))

    return [suppressed(each) for each in recordings]
