"""Each cluster's mean spectra as codes, and the codebooks for speech that `resynth` uses."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, nest, unnest
from pulsewright.excitation.frequencymixed.spectra import (
    EpochSpectra,
)
from pulsewright.excitation.frequencymixed.training.analysis import analyse
from pulsewright.excitation.frequencymixed.training.codebooks import (
    EpochSample,
    train_codebooks,
    train_source_books,
)
from pulsewright.excitation.interface import Recording
from pulsewright.model.trees import Trees
from pulsewright.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of

_CLUSTER_BITS = 8


def gather(recordings: Iterable[Recording], clusters: Trees, rate: int) -> Arrays:
    sums, speech = ClusterSums(clusters), EpochSample()
    for recording in recordings:
        assert recording.residual is not None
        marks = marks_of(recording)
        own, voiced = analyse(recording.residual, marks, rate), marks.voiced
        where = recording.parameters.clusters_at(marks.times[voiced])
        sums.add("epochs", where, voiced=own.voiced[voiced], unvoiced=own.unvoiced[voiced] ** 2)
        speech.add(analyse(recording.samples, marks, rate), voiced)
    return sums.arrays | nest("speech", speech.to_arrays())


def merge(shards: Sequence[Arrays]) -> Arrays:
    speech = EpochSample.merged([unnest("speech", shard) for shard in shards])
    return ClusterSums.merged(shards, "epochs") | nest("speech", speech)


def fit(statistics: Arrays, clusters: Trees, bits: int, rate: int) -> Arrays:
    means = ClusterSums.means(statistics, "epochs", clusters, PARENT_PERIODS)
    # A cluster's mean keeps the phase that its epochs share, but not their strength.
    noise = means["unvoiced"].clip(0, 1)
    voiced = np.exp(1j * np.angle(means["voiced"])) * np.sqrt(1 - noise)
    own = EpochSpectra(np.zeros(noise.shape), voiced, np.sqrt(noise))
    books = train_source_books(own.voiced, own.unvoiced, _CLUSTER_BITS, rate)
    codes = dict(zip(("voiced", "unvoiced"), books.encode_sources(own, rate), strict=True))
    for_speech = train_codebooks(unnest("speech", statistics), bits, rate)
    return (
        nest("codes", codes)
        | nest("clusters", books.to_arrays())
        | nest("speech", for_speech.to_arrays())
    )
