"""Each mark has a grain: a pulse and a burst of noise, through the spectrum's filter."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Signal, Spectra
from pulsewright.dsp.grains import add_rows
from pulsewright.dsp.melcepstrum import log_amplitude, minimum_phase
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.methods.mixed_phase import network
from pulsewright.speaking.excitation.parameters import Parameters

# A grain has room for its noise and its open phase before the mark, and for ringing after it.
GRAIN_SECONDS, _LEAST_PERIODS, SHARE_BEFORE = 0.04, 3, 1 / 3
# What analysis finds aperiodic lower down is movement, and noise there is heard as hoarseness.
NOISE_FROM_HZ = 800
RUMBLE_SHARE = 0.4  # Below this share of F0 lies the offset, which would thump as voicing starts.


class Periods(NamedTuple):
    """Each has a row for every mark. `mcep` gives the power, and `enhanced` the spectrum."""

    times: Floats
    lengths: Floats
    voiced: Bools
    mcep: Floats
    enhanced: Floats
    hnr_db: Floats

    def some(self, rows: slice) -> "Periods":
        return Periods._make(each[rows] for each in self)


class Grains:
    """These are the spectra of some marks' grains, as the network's outputs have corrected them."""

    def __init__(
        self, periods: Periods, corrections: Floats, phase: Floats, of: Parameters
    ) -> None:
        rate, self._periods = of.sample_rate, periods
        least = max(GRAIN_SECONDS * rate, _LEAST_PERIODS * periods.lengths.max())
        self.size = 2 * fast_length(int(least / 2))
        self._before = int(SHARE_BEFORE * self.size)
        self.starts = np.floor(periods.times).astype(np.int64) - self._before
        count = max(periods.mcep.shape[1], network.SPECTRUM.stop)
        self.cosines, self.sines, radians = _series(count, self.size, of.warping)
        spectrum, noise, dispersion = (corrections[:, part] for part in network.PARTS)

        gains = self._gains(radians) * np.exp(_summed(spectrum, self.cosines))
        phases = _summed(periods.enhanced, self.sines) + _summed(spectrum, self.sines)
        phases -= np.outer(_single(periods.times % 1), radians)
        aperiodic = _aperiodicity(periods, np.fft.rfftfreq(self.size, 1 / rate), rate)
        noise_gains = gains * np.sqrt(aperiodic) * np.exp(_summed(noise, self.cosines))
        self._noise_filters = _polar(noise_gains, phases)
        own = np.interp(radians, np.linspace(0, np.pi, len(phase)), phase)
        delay = np.linspace(0, np.pi * self._before, len(radians))
        phases += _single((own - delay) % (2 * np.pi)) + _summed(dispersion, self.sines[1:])
        self.pulses = _polar(gains * np.sqrt(1 - aperiodic), phases)

    def noises(self, rng: np.random.Generator) -> Spectra:
        """Draw the noise. In voiced speech, it is a burst at each closure."""
        periods, before = self._periods, self._before
        reaches = _single(np.where(periods.voiced, 0.5, 1) * periods.lengths)[:, None]
        reach = min(int(reaches.max()), before)
        lags = np.arange(-reach, reach + 1, dtype=np.float32)
        windows = np.cos(np.pi / 2 * np.minimum(abs(lags) / reaches, 1)) / np.sqrt(reaches)
        bursts = np.zeros((len(reaches), self.size), dtype=np.float32)
        noise = rng.standard_normal(windows.shape, dtype=np.float32)
        bursts[:, before - reach : before + reach + 1] = windows * noise
        return np.fft.rfft(bursts) * self._noise_filters

    def add(self, speech: Signal, spectra: Spectra) -> None:
        add_rows(speech, np.fft.irfft(spectra), self.starts)

    def _gains(self, radians: Floats) -> Floats:
        """Return the enhanced amplitudes, with the energy that a period has of the plain ones."""
        periods = self._periods
        plain, gains = (np.exp(_summed(c, self.cosines)) for c in (periods.mcep, periods.enhanced))
        powers = [np.einsum("ij,ij->i", each, each, dtype=np.float64) for each in (plain, gains)]
        gains *= _single(np.sqrt(periods.lengths * np.divide(*powers)))[:, None]
        cutoffs = _single(2 * np.pi * RUMBLE_SHARE / periods.lengths)
        below = np.outer(cutoffs**-4, radians**4)
        return gains * below / np.sqrt(1 + below * below)


def _aperiodicity(periods: Periods, hz: Floats, sample_rate: int) -> Floats:
    """Return the noise's share of the power at each mark and frequency."""
    bands = erb_crossfades(hz, periods.hnr_db.shape[1], sample_rate) * np.log(10) / 10
    ratios = np.exp(_summed(periods.hnr_db, _single(bands)))
    shares = _single(hz**4 / (hz**4 + NOISE_FROM_HZ**4)) / (1 + ratios)
    shares[~periods.voiced] = 1
    return shares


@lru_cache(maxsize=16)
def _series(count: int, size: int, warping: float) -> tuple[Floats, Floats, Floats]:
    """Return the matrices from mel-cepstra to log amplitude and to phase, and the bins' radians."""
    radians, each = np.linspace(0, np.pi, size // 2 + 1), np.eye(count)
    amplitude, phase = (f(each, radians, warping) for f in (log_amplitude, minimum_phase))
    return _single(amplitude), _single(phase), _single(radians)


def _summed(coefficients: Floats, terms: Floats) -> Floats:
    return _single(coefficients) @ terms[: coefficients.shape[1]]


def _polar(gains: Floats, phases: Floats) -> Spectra:
    return np.stack([gains * np.cos(phases), gains * np.sin(phases)], -1).view(np.complex64)[..., 0]


def _single(values: Floats) -> Floats:
    """numpy's exponentials and sines are several times as fast in single precision."""
    return values.astype(np.float32, copy=False)
