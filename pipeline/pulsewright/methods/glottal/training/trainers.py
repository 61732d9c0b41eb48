"""These learn the one pulse of `single-pulse`, and the library of `pulse-library`."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Ints
from pulsewright.methods.glottal.library import PulseLibrary
from pulsewright.methods.glottal.pulses import Pulses
from pulsewright.methods.glottal.single import SinglePulse
from pulsewright.methods.glottal.training import sampling
from pulsewright.speaking.excitation.interface import Illustration
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

_CHOSEN_FROM = 5000
_POOL_PER_CANDIDATE = 4
_DRAWN = 6
_USUAL_SIZE, _MOST_SAMPLES = 12000, 2_400_000


class SinglePulseTrainer(SinglePulse):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        return sampling.sample_pulses(recordings, _CHOSEN_FROM)

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        return sampling.merged(shards, _CHOSEN_FROM)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        return sampling.most_typical(Pulses.of(statistics)).to_arrays()

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        if len(pulse := Pulses.of(learned)) == 0:
            return []
        ms, rows = pulse.centred(self.sample_rate)
        return [Illustration("The glottal flow derivative, for all phones.", "ms", ms, rows[None])]


class PulseLibraryTrainer(PulseLibrary):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        return sampling.sample_pulses(recordings, self.settings.size or _USUAL_SIZE)

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        return sampling.merged(shards, self.settings.size or _USUAL_SIZE)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        pulses, least = Pulses.of(statistics), _POOL_PER_CANDIDATE * self.settings.candidates
        if self.settings.size is None and len(pulses.samples) > _MOST_SAMPLES:
            pulses = sampling.pruned(pulses, len(pulses) * _MOST_SAMPLES // len(pulses.samples))
        deviations = pulses.descriptions.std(axis=0) if len(pulses) else np.zeros(1)
        return pulses.to_arrays() | {
            "pools": sampling.pools(pulses.clusters, clusters, least),
            "deviations": np.maximum(deviations, np.ones(pulses.descriptions.shape[1])),
        }

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        if len(pulses := Pulses.of(learned)) == 0:
            return []
        first, stop = learned["pools"][clusters].T
        chosen = np.linspace(first, stop - 1, _DRAWN, dtype=np.int64).T.ravel()
        ms, rows = pulses.take(chosen).centred(self.sample_rate)
        panels = rows.reshape(len(clusters), _DRAWN, -1)
        return [Illustration("Some of the pulses that it chooses from.", "ms", ms, panels)]
