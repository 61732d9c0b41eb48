"""Each mark has a grain: a pulse and a burst of noise, through the spectrum's filter."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Signal, Spectra
from pulsewright.dsp.grains import add_rows
from pulsewright.dsp.melcepstrum import log_amplitude, minimum_phase
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.methods.mixed_phase import network
from pulsewright.methods.mixed_phase.grain_kernels import pulses_and_noise_filters
from pulsewright.speaking.excitation.parameters import Parameters

# A grain has room for its noise and its open phase before the mark, and for ringing after it.
GRAIN_SECONDS, _LEAST_PERIODS, SHARE_BEFORE = 0.04, 3, 1 / 3
# What analysis finds aperiodic lower down is movement, and noise there is heard as hoarseness.
NOISE_FROM_HZ = 800
RUMBLE_SHARE = 0.4  # Below this share of F0 lies the offset, which would thump as voicing starts.
GRAINS_AT_ONCE = 134  # A third of a block takes 5 MB less memory than the whole, and no more time.
_ALL = slice(None)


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
        self, block: Periods, corrections: Floats, phase: Floats, of: Parameters, rows: slice = _ALL
    ) -> None:
        """Make the grains of some `rows` of a block, which sets the length of each."""
        rate, periods = of.sample_rate, block.some(rows)
        least = max(GRAIN_SECONDS * rate, _LEAST_PERIODS * block.lengths.max())
        self.size = 2 * fast_length(int(least / 2))
        self._before = int(SHARE_BEFORE * self.size)
        reaches = _single(np.where(block.voiced, 0.5, 1) * block.lengths)
        self._reaches, self._reach = reaches[rows, None], min(int(reaches.max()), self._before)
        self.starts = np.floor(periods.times).astype(np.int64) - self._before
        count = max(periods.mcep.shape[1], network.SPECTRUM.stop)
        self.cosines, self.sines, radians = _series(count, self.size, of.warping)
        spectrum, noise, dispersion = (corrections[rows, part] for part in network.PARTS)
        bands, most_noise = _noise_bands(periods.hnr_db.shape[1], self.size, rate)

        cepstra = (periods.mcep, periods.enhanced, spectrum, noise)
        factors = _sums(*((each, self.cosines) for each in cepstra), (periods.hnr_db, bands))
        np.exp(factors, out=factors)

        # The delay by part of a sample is one more term of the filter's phase.
        terms = np.zeros((len(self.starts), 1 + count))
        terms[:, 0] = periods.times % 1
        for mcep in (periods.enhanced, spectrum):
            terms[:, 1 : 1 + mcep.shape[1]] += mcep
        angles = _sums((terms, np.vstack([-radians, self.sines])), (dispersion, self.sines[1:]))
        own = np.interp(radians, np.linspace(0, np.pi, len(phase)), phase)
        angles[1] += _single((own - np.linspace(0, np.pi * self._before, len(own))) % (2 * np.pi))

        rumble, turns = radians / (2 * np.pi * RUMBLE_SHARE), (np.cos(angles), np.sin(angles))
        self.pulses, self._noise_filters = pulses_and_noise_filters(
            factors, *turns, periods.lengths, periods.voiced, rumble, most_noise
        )

    def noises(self, rng: np.random.Generator) -> Spectra:
        """Draw the noise. In voiced speech, it is a burst at each closure."""
        reaches, reach, before = self._reaches, self._reach, self._before
        lags = np.arange(-reach, reach + 1, dtype=np.float32)
        windows = np.cos(np.minimum(abs(lags) * (np.pi / 2 / reaches), np.pi / 2))
        windows *= self.size / np.sqrt(reaches)
        bursts = np.zeros((len(reaches), self.size), dtype=np.float32)
        noise = rng.standard_normal(windows.shape, dtype=np.float32)
        np.multiply(windows, noise, out=bursts[:, before - reach : before + reach + 1])
        # numpy stays in single precision only if it is asked to scale the transform.
        spectra = np.fft.rfft(bursts, norm="forward")
        return np.multiply(spectra, self._noise_filters, out=spectra)

    def add(self, speech: Signal, spectra: Spectra) -> None:
        add_rows(speech, np.fft.irfft(spectra), self.starts)


@lru_cache(maxsize=16)
def _noise_bands(count: int, size: int, sample_rate: int) -> tuple[Floats, Floats]:
    """Return the matrix from bands in dB to each bin's log ratio, and noise's largest share."""
    hz = np.fft.rfftfreq(size, 1 / sample_rate)
    bands = erb_crossfades(hz, count, sample_rate) * np.log(10) / 10
    return _single(bands), _single(hz**4 / (hz**4 + NOISE_FROM_HZ**4))


@lru_cache(maxsize=16)
def _series(count: int, size: int, warping: float) -> tuple[Floats, Floats, Floats]:
    """Return the matrices from mel-cepstra to log amplitude and to phase, and the bins' radians."""
    radians, each = np.linspace(0, np.pi, size // 2 + 1), np.eye(count)
    amplitude, phase = (f(each, radians, warping) for f in (log_amplitude, minimum_phase))
    return _single(amplitude), _single(phase), _single(radians)


def _sums(*series: tuple[Floats, Floats]) -> Floats:
    """Return (series, marks, bins), from coefficients (marks, terms) and terms (terms, bins)."""
    marks, bins = len(series[0][0]), series[0][1].shape[1]
    sums = np.empty((len(series), marks, bins), np.float32)
    for out, (coefficients, terms) in zip(sums, series, strict=True):
        np.matmul(_single(coefficients), terms[: coefficients.shape[1]], out=out)
    return sums


def _single(values: Floats) -> Floats:
    """numpy's exponentials and sines are several times as fast in single precision."""
    return values.astype(np.float32, copy=False)
