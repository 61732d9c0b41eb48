"""Mixed excitation as hts_engine has it: pulses through a filter, and noise through its rest."""

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.bands import erb_crossfades
from pulsewright.dsp.fir_kernels import crossfaded
from pulsewright.dsp.units import even_samples, samples_per_frame
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, impulses, with_aspiration
from pulsewright.speaking.excitation.timbre import MAX_DB

LOW_PASS = "low-pass"
_FILTER_MS = 2.5
_DESIGN_SIZE = 1024


def filters_for(hnr_db: Floats, sample_rate: int) -> Floats:
    """Taps (rows, an odd number) that give each band of each row its HNR.

    The noise goes through 1 - H. For a periodic share p, H = p + i sqrt(p (1 - p)) gives the pulses
    p of the power and the noise the rest; a real H would lose up to half of it.
    """
    hz, half = (
        np.fft.rfftfreq(_DESIGN_SIZE, 1 / sample_rate),
        even_samples(_FILTER_MS, sample_rate) // 2,
    )
    share = 1 / (1 + 10 ** (-hnr_db / 10)) @ erb_crossfades(hz, hnr_db.shape[1], sample_rate)
    taps = np.fft.irfft(share + 1j * np.sqrt(share * (1 - share).clip(0)))
    return np.roll(taps, half, axis=1)[:, : 2 * half + 1] * np.hanning(2 * half + 3)[1:-1]


class LowPassMixed(Excitation):
    needs = (LOW_PASS,)
    can_stream = True
    breath_range_db = (0, MAX_DB)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        f0_hz, count, rate = parameters.f0_hz, parameters.sample_count, parameters.sample_rate
        filters = parameters.streams[LOW_PASS] * (f0_hz > 0)[:, None]
        noise, middle = rng.standard_normal(count), filters.shape[1] // 2
        early = np.pad(impulses(parameters) - noise, (0, middle))[middle:]
        passed = crossfaded(early, filters, np.arange(len(filters)), samples_per_frame(rate))
        return parameters.filter(with_aspiration(noise + passed, parameters, rng))
