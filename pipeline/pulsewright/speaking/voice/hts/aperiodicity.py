"""Band aperiodicity, which RHVoice's voices have as their third stream, as a low-pass filter."""

from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.units import even_samples
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.voice.hts.lowpass import LOW_PASS, LowPassMixed

APERIODICITY = "aperiodicity"
_FILTER_MS = 3.75


def band_edges_hz(sample_rate: int) -> list[float]:
    """RHVoice's: 1 kHz, and then every 2 kHz. The file does not say."""
    return [0, 1000, *range(2000, (sample_rate + 1) // 2, 2000), sample_rate / 2]


def pulse_filters(aperiodicity_db: Floats, sample_rate: int) -> Floats:
    """Taps (frames, an odd number). The noise's amplitude in a band is 10^(dB / 10)."""
    half = even_samples(_FILTER_MS, sample_rate) // 2
    cutoffs = 2 * np.array(band_edges_hz(sample_rate))[:, None] / sample_rate
    low_passes = cutoffs * np.sinc(cutoffs * np.arange(-half, half + 1)) * np.hamming(2 * half + 1)
    return (1 - 10 ** (aperiodicity_db.clip(max=0) / 10)) @ np.diff(low_passes, axis=0)


class BandMixed(LowPassMixed):
    needs = (APERIODICITY,)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        filters = pulse_filters(parameters.streams[APERIODICITY], parameters.sample_rate)
        streams = {**parameters.streams, LOW_PASS: filters}
        return super().render(replace(parameters, streams=streams), learned, rng)
