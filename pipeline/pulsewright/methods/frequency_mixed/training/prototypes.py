"""Each cluster's mean spectra as codes, and the codebooks for speech that `resynth` uses."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, nest, unnest
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.methods.frequency_mixed.excitation import FrequencyMixed
from pulsewright.methods.frequency_mixed.spectra import (
    EpochSpectra,
)
from pulsewright.methods.frequency_mixed.training.analysis import analyse
from pulsewright.methods.frequency_mixed.training.codebooks import (
    EpochSample,
    train_codebooks,
    train_source_books,
)
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

_CLUSTER_BITS = 8


class FrequencyMixedTrainer(FrequencyMixed):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums, speech = ClusterSums(clusters), EpochSample()
        for recording in recordings:
            assert recording.residual is not None
            marks = marks_of(recording)
            own, voiced = analyse(recording.residual, marks, self.sample_rate), marks.voiced
            where = recording.parameters.clusters_at(marks.times[voiced])
            sums.add("epochs", where, voiced=own.voiced[voiced], unvoiced=own.unvoiced[voiced] ** 2)
            speech.add(analyse(recording.samples, marks, self.sample_rate), voiced)
        return sums.arrays | nest("speech", speech.to_arrays())

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        speech = EpochSample.merged([unnest("speech", shard) for shard in shards])
        return ClusterSums.merged(shards, "epochs") | nest("speech", speech)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        means = ClusterSums.means(statistics, "epochs", clusters, PARENT_PERIODS)
        # A cluster's mean keeps the phase that its epochs share, but not their strength.
        noise = means["unvoiced"].clip(0, 1)
        voiced = np.exp(1j * np.angle(means["voiced"])) * np.sqrt(1 - noise)
        own = EpochSpectra(np.zeros(noise.shape), voiced, np.sqrt(noise))
        books = train_source_books(own.voiced, own.unvoiced, _CLUSTER_BITS, self.sample_rate)
        codes = dict(
            zip(("voiced", "unvoiced"), books.encode_sources(own, self.sample_rate), strict=True)
        )
        for_speech = train_codebooks(
            unnest("speech", statistics), self.settings.bits, self.sample_rate
        )
        return (
            nest("codes", codes)
            | nest("clusters", books.to_arrays())
            | nest("speech", for_speech.to_arrays())
        )
