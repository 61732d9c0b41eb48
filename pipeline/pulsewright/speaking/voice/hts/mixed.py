"""hts_engine's mixed excitation sends pulses through a filter H, and noise through 1 - H."""

from typing import ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.filter_kernels import crossfaded
from pulsewright.dsp.spectra import erb_crossfades
from pulsewright.dsp.units import even_samples, samples_per_frame
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB

LOW_PASS, APERIODICITY = "low-pass", "aperiodicity"
# The filters are long enough to tell the lowest bands apart, and short enough to apply quickly.
_HNR_FILTER_MS, _BAND_FILTER_MS = 2.5, 3.75


def filters_for(hnr_db: Floats, sample_rate: int) -> Floats:
    """Return an odd number of taps for each row of `hnr_db`, which give each band its HNR.

    For a periodic share p, H = p + i sqrt(p (1 - p)) gives the pulses p of the power and the noise
    the rest. A real H would lose up to half of it.
    """
    hz = np.fft.rfftfreq(1024, 1 / sample_rate)
    half = even_samples(_HNR_FILTER_MS, sample_rate) // 2
    share = 1 / (1 + 10 ** (-hnr_db / 10)) @ erb_crossfades(hz, hnr_db.shape[1], sample_rate)
    taps = np.fft.irfft(share + 1j * np.sqrt(share * (1 - share).clip(0)))
    return np.roll(taps, half, axis=1)[:, : 2 * half + 1] * np.hanning(2 * half + 3)[1:-1]


def band_edges_hz(sample_rate: int) -> list[float]:
    """Return the edges of RHVoice's bands of aperiodicity, which its files do not state."""
    return [0, 1000, *range(2000, (sample_rate + 1) // 2, 2000), sample_rate / 2]


def pulse_filters(aperiodicity_db: Floats, sample_rate: int) -> Floats:
    """Return each frame's taps, which leave noise of amplitude 10^(dB / 10) in each band."""
    half = even_samples(_BAND_FILTER_MS, sample_rate) // 2
    cutoffs = 2 * np.array(band_edges_hz(sample_rate))[:, None] / sample_rate
    low_passes = cutoffs * np.sinc(cutoffs * np.arange(-half, half + 1)) * np.hamming(2 * half + 1)
    return (1 - 10 ** (aperiodicity_db.clip(max=0) / 10)) @ np.diff(low_passes, axis=0)


class LowPassMixed(Excitation):
    needs = (LOW_PASS,)
    can_stream = True
    breath_range_db = (0, MAX_DB)
    controlled_settings: ClassVar = {}

    def filters(self, parameters: Parameters) -> Floats:
        return parameters.streams[LOW_PASS]

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        filters = self.filters(parameters) * (parameters.f0_hz > 0)[:, None]
        noise, middle = rng.standard_normal(parameters.sample_count), filters.shape[1] // 2
        early = np.pad(parameters.impulses() - noise, (0, middle))[middle:]
        hop = samples_per_frame(self.sample_rate)
        passed = crossfaded(early, filters, np.arange(len(filters)), hop)
        return parameters.filter(parameters.with_aspiration(noise + passed, rng))


class BandMixed(LowPassMixed):
    needs = (APERIODICITY,)

    def filters(self, parameters: Parameters) -> Floats:
        return pulse_filters(parameters.streams[APERIODICITY], self.sample_rate)
