"""Each mark has a grain: a pulse and a burst of noise, through the spectrum's filter."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Signal, Spectra
from pulsewright.dsp.melcepstrum import log_amplitude, minimum_phase
from pulsewright.dsp.noise import gaussian_noise
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.methods.mixed_phase import network
from pulsewright.methods.mixed_phase.grain_kernels import bursts, overlap_add, shape_spectra
from pulsewright.speaking.excitation.parameters import Parameters

# A grain has room for its noise and its open phase before the mark, and for ringing after it.
GRAIN_SECONDS, _LEAST_PERIODS, SHARE_BEFORE = 0.04, 3, 1 / 3
# What analysis finds aperiodic lower down is movement, and noise there is heard as hoarseness.
NOISE_FROM_HZ = 800
RUMBLE_SHARE = 0.4  # Below this share of F0 lies the offset, which would thump as voicing starts.
GRAINS_AT_ONCE = 80  # The spectra of so many stay in the processor's cache.
_ALL = slice(None)


class Periods(NamedTuple):
    """Each has a row for every mark."""

    times: Floats
    lengths: Floats
    voiced: Bools
    mcep: Floats
    hnr_db: Floats

    def some(self, rows: slice) -> "Periods":
        return Periods._make(each[rows] for each in self)


class Grains:
    """These are the grains of a block of marks, as the network's outputs have corrected them."""

    def __init__(self, block: Periods, corrections: Floats, phase: Floats, of: Parameters) -> None:
        least = max(GRAIN_SECONDS * of.sample_rate, _LEAST_PERIODS * block.lengths.max())
        self.size = size = 2 * fast_length(int(least / 2))
        self._block, self._before = block, int(SHARE_BEFORE * size)
        self.starts = np.floor(block.times).astype(np.int64) - self._before
        self._reaches = _single(np.where(block.voiced, 0.5, 1) * block.lengths)

        count = max(block.mcep.shape[1], network.SPECTRUM.stop)
        self.cosines, self.sines, radians = _series(count, size, of.warping)
        bands, self._most_noise = _noise_bands(block.hnr_db.shape[1], size, of.sample_rate)
        self._rumble = radians / (2 * np.pi * RUMBLE_SHARE)
        shares = np.arange(len(radians)) / (len(radians) - 1)
        own = np.interp(shares * (len(phase) - 1), np.arange(len(phase)), phase)
        own = (own - np.pi * self._before * shares) % (2 * np.pi)

        # The filter's phase has a term for the delay by part of a sample, and the pulse's has one
        # for the speaker's own phase.
        spectrum, noise, dispersion = (corrections[:, part] for part in network.PARTS)
        filters = np.zeros((len(corrections), 1 + count), np.float32)
        filters[:, 0] = block.times % 1
        for mcep in (block.mcep, spectrum):
            filters[:, 1 : 1 + mcep.shape[1]] += mcep
        pulses = np.column_stack([np.ones(len(filters), np.float32), dispersion])
        self._series = (
            (filters[:, 1:], self.cosines),
            (filters, np.vstack([-radians, self.sines])),
            (pulses, np.vstack([_single(own), self.sines[1 : pulses.shape[1]]])),
            (noise, self.cosines[: noise.shape[1]]),
            (_single(block.hnr_db), bands),
        )

    def noise(self, rng: np.random.Generator) -> Floats:
        """Draw white noise for each mark, as much as the longest burst needs."""
        width = 2 * min(int(self._reaches.max()), self._before) + 1
        return gaussian_noise(rng, len(self.starts) * width).reshape(-1, width)

    def spectra(self, noise: Floats, rows: slice = _ALL) -> Spectra:
        """Return the spectra of some grains. In voiced speech, noise is a burst at each closure."""
        return self._shaped(self._bursts(noise, rows), self._sums(rows), rows)

    def parts(self, *noises: Floats) -> list[Spectra]:
        """Return the spectra of the pulses alone, and then those of each of the noises alone."""
        sums = self._sums(_ALL)
        silent = np.zeros(sums.shape[1:], np.complex64)
        pulses, both = (self._shaped(silent + level, sums, _ALL) for level in (0, 1))
        filters = both - pulses
        return [pulses, *(filters * self._bursts(noise, _ALL) for noise in noises)]

    def _bursts(self, noise: Floats, rows: slice) -> Spectra:
        sounds = bursts(noise[rows], self._reaches[rows], self._before, self.size)
        # numpy stays in single precision only if it is asked to scale the transform.
        return np.fft.rfft(sounds, norm="forward")

    def _sums(self, rows: slice) -> Floats:
        sums = np.empty((len(self._series), len(self.starts[rows]), len(self._rumble)), np.float32)
        for out, (coefficients, terms) in zip(sums, self._series, strict=True):
            np.matmul(coefficients[rows], terms, out=out)
        return sums

    def _shaped(self, spectra: Spectra, sums: Floats, rows: slice) -> Spectra:
        marks = self._block.lengths[rows], self._block.voiced[rows]
        shape_spectra(spectra.view(np.float32), sums, *marks, self._rumble, self._most_noise)
        return spectra

    def add(self, speech: Signal, spectra: Spectra, rows: slice = _ALL) -> None:
        """Add some grains to speech, which is in single precision."""
        overlap_add(speech, np.fft.irfft(spectra), self.starts[rows])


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


def _single(values: Floats) -> Floats:
    return values.astype(np.float32, copy=False)
