"""Each cluster's mean spectra as codes, and the codebooks for speech that `resynth` uses."""

import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Signal, nest, unnest
from pulsewright.dsp.marks import Marks
from pulsewright.excitation.frequencymixed.spectra import (
    EpochSpectra,
)
from pulsewright.excitation.frequencymixed.training.analysis import analyse
from pulsewright.excitation.frequencymixed.training.codebooks import train_codebooks
from pulsewright.excitation.interface import Recording
from pulsewright.model.trees import Trees
from pulsewright.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of

_TRAINING_EPOCHS = 30000
_CLUSTER_BITS = 8
_SPEECH = ("log_envelopes", "voiced", "unvoiced", "is_voiced", "lots")


def gather(recordings: Iterable[Recording], clusters: Trees, rate: int) -> Arrays:
    sums = ClusterSums(clusters)
    kept: list[Arrays] = []
    for recording in recordings:
        assert recording.residual is not None
        marks = marks_of(recording)
        own, voiced = analyse(recording.residual, marks, rate), marks.voiced
        where = recording.parameters.clusters_at(marks.times[voiced])
        sums.add("epochs", where, voiced=own.voiced[voiced], unvoiced=own.unvoiced[voiced] ** 2)
        kept.append(_for_codebooks(recording.samples, marks, rate))
        if sum(len(each["lots"]) for each in kept) > 2 * _TRAINING_EPOCHS:
            kept = [_sampled(kept)]
    return sums.arrays | nest("speech", _sampled(kept))


def merge(shards: Sequence[Arrays]) -> Arrays:
    speech = _sampled([unnest("speech", shard) for shard in shards])
    return ClusterSums.merged(shards, "epochs") | nest("speech", speech)


def fit(statistics: Arrays, clusters: Trees, bits: int, rate: int) -> Arrays:
    means = ClusterSums.means(statistics, "epochs", clusters, PARENT_PERIODS)
    # A cluster's mean keeps the phase that its epochs share, but not their strength.
    noise = means["unvoiced"].clip(0, 1)
    voiced = np.exp(1j * np.angle(means["voiced"])) * np.sqrt(1 - noise)
    own = EpochSpectra(np.zeros(noise.shape), voiced, np.sqrt(noise))
    books = train_codebooks(own, np.ones(len(noise), dtype=bool), _CLUSTER_BITS, rate)
    speech = unnest("speech", statistics)
    spectra = EpochSpectra(*(speech[name] for name in EpochSpectra._fields))
    spectra = spectra._replace(voiced=spectra.voiced.astype(np.float32).view(np.complex64))
    for_speech = train_codebooks(spectra, speech["is_voiced"], bits, rate)
    return (
        nest("codes", books.encode(own, rate)._asdict())
        | nest("clusters", books.to_arrays())
        | nest("speech", for_speech.to_arrays())
    )


def _for_codebooks(samples: Signal, marks: Marks, sample_rate: int) -> Arrays:
    spectra = analyse(samples, marks, sample_rate)
    real = (spectra.log_envelopes, spectra.voiced.view(np.float64), spectra.unvoiced)
    halves = [each.astype(np.float16) for each in real]
    lots = np.array([zlib.crc32(row.tobytes()) for row in halves[0]])
    return dict(zip(_SPEECH, (*halves, marks.voiced, lots), strict=True))


def _sampled(parts: Sequence[Arrays]) -> Arrays:
    """The epochs with the lowest checksums, which do not depend on how the corpus was divided."""
    present = [part for part in parts if part]
    if not present:
        return {}
    lots = np.concatenate([part["lots"] for part in present])
    chosen = np.argsort(lots, kind="stable")[:_TRAINING_EPOCHS]
    return {name: np.concatenate([part[name] for part in present])[chosen] for name in _SPEECH}
