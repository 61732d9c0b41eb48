"""`pulse-noise` has either pulses or noise, and `mixed` weights the two by each band's HNR."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np
from numpy.fft import irfft, rfft, rfftfreq

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.filters import RINGING_SECONDS
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.dsp.units import per_sample
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import HNR


class PulseNoise(Excitation):
    learns = uses_clusters = False
    can_stream = True
    breath_range_db = (0, MAX_DB)
    controlled_settings: ClassVar = {}

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        source = parameters.impulses() + parameters.unvoiced_noise(rng)
        return parameters.filter(parameters.with_aspiration(source, rng))


class Mixed(Excitation):
    needs = (HNR,)
    learns = uses_clusters = False
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 1
    paper = "Yoshimura et al. 2001"
    controlled_settings: ClassVar = {}

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 5.0
        """This is added to every band's HNR, as analysis counts jitter and movement as noise."""

    def departures(self) -> list[str]:
        return ["Each band's HNR takes the place of the MELP coder's parameters."]

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        hnr_db = parameters.streams[HNR] + self.settings.hnr_offset_db - parameters.options.breath
        return parameters.filter(with_noise(parameters.impulses(), hnr_db, parameters, rng))


def with_noise(
    pulses: Signal, hnr_db: Floats, parameters: Parameters, rng: np.random.Generator
) -> Signal:
    """Replace part of each band of flat pulses by noise, and all of it in unvoiced speech."""
    count, rate = parameters.sample_count, parameters.sample_rate
    periodic = (parameters.f0_hz > 0)[:, None] / (1 + 10 ** (-hnr_db / 10))
    length = fast_length(count + round(RINGING_SECONDS * rate))
    sources = rfft([pulses, rng.standard_normal(count)], length)
    bands = erb_crossfades(rfftfreq(length, 1 / rate), hnr_db.shape[1], rate)
    excitation = np.zeros(count)
    for band, share in zip(bands, periodic.T, strict=True):
        voiced, noise = irfft(sources * band, length)[:, :count]
        power = per_sample(share, count, rate)
        excitation += np.sqrt(power) * voiced + np.sqrt(1 - power) * noise
    return excitation
