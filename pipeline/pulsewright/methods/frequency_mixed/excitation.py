"""`frequency-mixed` speaks each cluster's quantised voiced and unvoiced spectra."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Signal, unnest
from pulsewright.base.bounds import Between
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import Marks, stretches
from pulsewright.methods.frequency_mixed import spectra
from pulsewright.speaking.excitation.interface import Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB


class FrequencyMixed(Excitation):
    needs = ("epochs", "residual")
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    first_used_in: ClassVar = {"bits": "fit", "smoothing_ms": "render"}

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        bits: Annotated[int, Between(1, 12)] = 10
        """Each band has so many in the codebooks that `resynth` borrows."""
        smoothing_ms: Annotated[float, Between(0, 100)] = 15.0

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books = spectra.SourceBooks(learned["clusters/voiced"], learned["clusters/unvoiced"])
        forms = {
            "voiced": Form(np.integer, (cluster_count, spectra.BANDS), (0, len(books.voiced))),
            "unvoiced": Form(np.integer, (cluster_count,), (0, len(books.unvoiced))),
        }
        return (
            spectra.Codebooks(**unnest("speech", learned)).suit_rate(self.sample_rate)
            and books.suit_rate(self.sample_rate)
            and have_forms(unnest("codes", learned), forms)
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        rate, times, periods = self.sample_rate, parameters.pitch_marks, parameters.periods
        books = spectra.SourceBooks(learned["clusters/voiced"], learned["clusters/unvoiced"])
        excitation = parameters.unvoiced_noise(rng)
        for span in stretches(times, periods):
            marks = Marks(times[span], np.ones(len(times[span]), dtype=bool))
            # The envelope is flat, but for the offset, which would thump as voicing starts.
            harmonics = np.outer(periods[span], spectra.frequencies(rate) / rate)
            flat = np.log(np.sin(np.pi / 2 * harmonics.clip(0.01, 1)) ** 2)
            rows = parameters.clusters_at(marks.times)
            voiced, unvoiced = learned["codes/voiced"][rows], learned["codes/unvoiced"][rows]
            own = spectra.EpochSpectra(flat, *books.decode_sources(voiced, unvoiced, rate))
            own = own.smoothed(marks, self.settings.smoothing_ms * rate / 1000)
            own = own._replace(log_envelopes=flat)
            grains = own.grains(periods[span], parameters.options, rate, rng)
            add_spectra(excitation, grains, marks.times)
        return parameters.filter(excitation)
