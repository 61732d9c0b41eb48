"""`pulse-library`: for each period, a natural pulse that suits it and its neighbours."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from types import MappingProxyType
from typing import Annotated, Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.psola import stretches
from pulsewright.methods.glottal.overlap_add import size_for, steadied, unit_power_gains
from pulsewright.methods.glottal.pulses import (
    DESCRIPTION_STEPS,
    OUTLINE_STEPS,
    RELATIVE_ENERGY,
    Pulses,
    describe,
    relative_energy,
)
from pulsewright.methods.glottal.selection import SEARCHES, Lattice
from pulsewright.methods.glottal.selection_kernels import nearest
from pulsewright.methods.glottal.tract import (
    Glottal,
    TractSettings,
    coloured,
    through_tract,
)
from pulsewright.speaking.excitation.parameters import (
    Parameters,
    impulses,
    unvoiced_noise,
    with_aspiration,
)
from pulsewright.speaking.excitation.timbre import MAX_DB

Weight = Annotated[float, Between(0, 1000)]


@dataclass(frozen=True)
class LibrarySettings(TractSettings):
    size: Annotated[int, Between(1, 1_000_000)] | None = None
    """Unless it is given, the trainer chooses a size, which is smaller if the pulses are long."""
    candidates: Annotated[int, Between(1, 1000)] = 50
    search: Literal["viterbi", "three-pulse"] = "viterbi"
    f0_weight: Weight = 5.0
    energy_weight: Weight = 3.0
    hnr_weight: Weight = 2.0
    harmonics_weight: Weight = 1.0
    source_weight: Weight = 1.0
    join_weight: Weight = 3.5
    repeat_cost: Weight = 10.0
    match_source: bool = True
    steady_below_hz: Annotated[float, Between(0, 4000)] = 1000.0


class PulseLibrary(Glottal):
    breath_range_db = (0, MAX_DB)
    preference = 6
    first_used_in = MappingProxyType(
        {field.name: "render" for field in fields(LibrarySettings)}
        | {"size": "gather", "candidates": "fit"}
    )

    @dataclass(frozen=True)
    class Settings(LibrarySettings):
        pass

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        pulses, ranges = Pulses.of(learned), learned["pools"]
        return (
            pulses.is_sound(dimensions)
            and learned["deviations"].shape == pulses.descriptions.shape[1:]
            and learned["deviations"].min() >= 1
            and (ranges.dtype.kind, ranges.shape) == ("i", (cluster_count, 2))
            and 0 <= ranges.min() <= ranges.max() <= len(pulses)
            and np.diff(ranges).min() >= min(self.settings.candidates, len(pulses))
        )

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        relative = {RELATIVE_ENERGY: relative_energy(parameters, parameters.pitch_marks)}
        planned = super().planned(parameters, learned)
        return replace(planned, streams={**parameters.streams, **relative})

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        noise = with_aspiration(unvoiced_noise(parameters, rng), parameters, rng)
        if len(learned["lengths"]) == 0:
            source = coloured(impulses(parameters) + noise, parameters)
        elif self.settings.match_source:
            source = coloured(self._train(parameters, learned) + noise, parameters)
        else:
            source = self._train(parameters, learned) + coloured(noise, parameters)
        return through_tract(source, parameters, self.settings.valley_gain)

    def choose(self, parameters: Parameters, learned: Arrays) -> Ints:
        """A pulse for each pitch mark."""
        settings, pulses, marks = self.settings, Pulses.of(learned), parameters.pitch_marks
        # The last row is for the cluster -1, of frames that no label describes.
        ranges = np.vstack([learned["pools"], [0, len(pulses)]])[parameters.clusters_at(marks)]
        weights = (self._weights(parameters) / learned["deviations"] ** 2).astype(np.float32)
        count, join = min(settings.candidates, len(pulses)), settings.join_weight / OUTLINE_STEPS
        targets, chosen = describe(parameters, marks), np.zeros(len(marks), dtype=np.int64)
        points = np.ascontiguousarray(pulses.descriptions.T)
        for span in stretches(marks, parameters.periods_at(marks)):
            found, costs = nearest(targets[span], points, weights, ranges[span], count)
            lattice = Lattice(found, costs, pulses.outlines, join, float(settings.repeat_cost))
            chosen[span] = found[np.arange(len(found)), SEARCHES[settings.search](lattice)]
        return chosen

    def _weights(self, parameters: Parameters) -> Floats:
        """Each stream's weight, shared among its dimensions."""
        s = self.settings
        weights = (s.f0_weight, s.energy_weight, s.hnr_weight, s.harmonics_weight, s.source_weight)
        dimensions = [parameters.streams[name].shape[1] for name in DESCRIPTION_STEPS]
        return np.repeat(np.divide(weights, dimensions), dimensions)

    def _train(self, parameters: Parameters, learned: Arrays) -> Signal:
        """The chosen pulses at their own lengths; flat, if the source is to be matched."""
        pulses = Pulses.of(learned).take(self.choose(parameters, learned))
        train, marks = np.zeros(parameters.sample_count), parameters.pitch_marks
        periods, below_hz = parameters.periods_at(marks), self.settings.steady_below_hz
        for span in stretches(marks, periods):
            spectra, whiteners = pulses.spectra(size_for(pulses.lengths[span].max()), span)
            flat = spectra * whiteners
            even = flat * unit_power_gains(flat, periods[span])
            grains = steadied(even, periods[span], below_hz, parameters.sample_rate)
            if not self.settings.match_source:
                grains = grains / whiteners
            add_spectra(train, grains, marks[span])
        return train
