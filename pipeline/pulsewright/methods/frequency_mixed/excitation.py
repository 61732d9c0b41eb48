"""`frequency-mixed`: each cluster's quantised voiced and unvoiced spectra."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, unnest
from pulsewright.base.bounds import Between
from pulsewright.base.kernel import within
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.psola import stretches
from pulsewright.methods.frequency_mixed.spectra import (
    EpochSpectra,
    frequencies,
    grains,
    smoothed,
    with_breath,
)
from pulsewright.methods.frequency_mixed.vq import BANDS, Codebooks, SourceBooks
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, unvoiced_noise
from pulsewright.speaking.excitation.timbre import MAX_DB


class FrequencyMixed(Excitation):
    needs = ("epochs", "residual")
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    first_used_in = MappingProxyType({"bits": "fit", "smoothing_ms": "render"})

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        bits: Annotated[int, Between(1, 12)] = 10
        """For each band of the codebooks that `resynth` borrows."""
        smoothing_ms: Annotated[float, Between(0, 100)] = 15.0

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books, voiced, unvoiced = _of_clusters(learned)
        return (
            Codebooks(**unnest("speech", learned)).is_sound(self.sample_rate)
            and books.is_sound(self.sample_rate)
            and (voiced.shape, unvoiced.shape) == ((cluster_count, BANDS), (cluster_count,))
            and voiced.dtype.kind == unvoiced.dtype.kind == "i"
            and within(voiced, 0, len(books.voiced))
            and within(unvoiced, 0, len(books.unvoiced))
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        rate = parameters.sample_rate
        books, voiced, unvoiced = _of_clusters(learned)
        excitation = unvoiced_noise(parameters, rng)
        times = parameters.pitch_marks
        periods, clusters = parameters.periods_at(times), parameters.clusters_at(times)
        for span in stretches(times, periods):
            marks = Marks(times[span], np.ones(len(times[span]), dtype=bool))
            flat = flat_above_pitch(periods[span], rate)
            own = EpochSpectra(
                flat, *books.decode_sources(voiced[clusters[span]], unvoiced[clusters[span]], rate)
            )
            spectra = smoothed(own, marks, self.settings.smoothing_ms * rate / 1000)
            spectra = with_breath(spectra._replace(log_envelopes=flat), parameters.options, rate)
            add_spectra(excitation, grains(spectra, periods[span], rng), marks.times)
        return parameters.filter(excitation)


def _of_clusters(learned: Arrays) -> tuple[SourceBooks, Ints, Ints]:
    """Their codebooks and codes. The mel-cepstra give the envelope, so they have none of that."""
    books = SourceBooks(learned["clusters/voiced"], learned["clusters/unvoiced"])
    return books, learned["codes/voiced"], learned["codes/unvoiced"]


def flat_above_pitch(periods: Floats, sample_rate: int) -> Floats:
    """A log envelope that leaves out the offset, which would thump as voicing starts."""
    harmonics = np.outer(periods, frequencies(sample_rate) / sample_rate)
    return np.log(np.sin(np.pi / 2 * harmonics.clip(0.01, 1)) ** 2)
