"""`mixed`: mixed excitation (Yoshimura et al. 2001), weighted in each band by its HNR."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.fft import irfft, rfft, rfftfreq

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.bands import erb_crossfades
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.units import per_sample
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, impulses
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import HNR

# Room for the band filters to ring out, so that the end does not wrap round to the start.
_MARGIN_SECONDS = 0.05


class Mixed(Excitation):
    needs = (HNR,)
    learns = uses_clusters = False
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 1

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 5.0
        """Added to every band's HNR, because analysis counts jitter and movement as noise."""

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        hnr_db = parameters.streams[HNR] + self.settings.hnr_offset_db - parameters.options.breath
        return parameters.filter(with_noise(impulses(parameters), hnr_db, parameters, rng))


def with_noise(
    pulses: Signal, hnr_db: Floats, parameters: Parameters, rng: np.random.Generator
) -> Signal:
    """Flat pulses of unit power, partly replaced by noise in each band, and wholly if unvoiced."""
    count, rate = parameters.sample_count, parameters.sample_rate
    periodic = (parameters.f0_hz > 0)[:, None] / (1 + 10 ** (-hnr_db / 10))
    length = fast_length(count + round(_MARGIN_SECONDS * rate))
    sources = rfft([pulses, rng.standard_normal(count)], length)
    bands = erb_crossfades(rfftfreq(length, 1 / rate), hnr_db.shape[1], rate)
    excitation = np.zeros(count)
    for band, share in zip(bands, periodic.T, strict=True):
        voiced, noise = irfft(sources * band, length)[:, :count]
        power = per_sample(share, count, rate)
        excitation += np.sqrt(power) * voiced + np.sqrt(1 - power) * noise
    return excitation
