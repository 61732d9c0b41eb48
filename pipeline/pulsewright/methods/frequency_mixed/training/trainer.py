"""Epochs are analysed (Acero 1998, section 4), and codebooks are trained on them (section 5)."""

import warnings
import zlib
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, Spectra, nest, unnest
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.dsp.filters import low_passed
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import even_samples
from pulsewright.methods.frequency_mixed import excitation as model
from pulsewright.speaking.excitation.interface import Recording, concatenated
from pulsewright.speaking.model.trees import Trees

# Section 4 smooths nothing below the first. Our low-pass grows to its full memory at the second.
_LOW_PASS_HZ, _MOST_MEMORY = (3000, 6000), 0.5
UNVOICED_BITS = 6  # The unvoiced spectrum needs little detail (section 5).
_CLUSTER_BITS = 8  # Clusters are far fewer than epochs, and need fewer words.
_TRAINING_EPOCHS, _ROUNDS = 30000, 12  # These bound the time that k-means takes.


class FrequencyMixedTrainer(model.FrequencyMixed):
    """It learns each cluster's mean spectra as codes, and the codebooks that `resynth` borrows."""

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums, speech = ClusterSums(clusters), EpochSample()
        for recording in recordings:
            assert recording.residual is not None
            marks = marks_of(recording)
            own, voiced = analyse(recording.residual, marks, self.sample_rate), marks.voiced
            where = recording.parameters.clusters_at(marks.times[voiced])
            sums.add("epochs", where, voiced=own.voiced[voiced], unvoiced=own.unvoiced[voiced] ** 2)
            speech.add(recording.samples, marks, self.sample_rate)
        return sums.arrays | nest("speech", sampled(speech.parts))

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        sums = super().merge([unnest("epochs", shard) for shard in shards])
        speech = sampled([unnest("speech", shard) for shard in shards])
        return nest("epochs", sums) | nest("speech", speech)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        means = ClusterSums.means(statistics, "epochs", clusters, PARENT_PERIODS)
        # A cluster's mean keeps the phase that its epochs share, but not their strength.
        noise = means["unvoiced"].clip(0, 1)
        voiced = np.exp(1j * np.angle(means["voiced"])) * np.sqrt(1 - noise)
        books = _source_books(voiced, np.sqrt(noise), _CLUSTER_BITS, self.sample_rate)
        codes, noise_codes = books.encode_sources(voiced, np.sqrt(noise), self.sample_rate)
        speech = train_codebooks(unnest("speech", statistics), self.settings.bits, self.sample_rate)
        stored = nest("codes", {"voiced": codes, "unvoiced": noise_codes})
        return stored | nest("clusters", vars(books)) | nest("speech", vars(speech))


def analyse(signal: Signal, marks: Marks, sample_rate: int) -> model.EpochSpectra:
    """Split each epoch into its envelope, its voiced part and its unvoiced part (eq. 6 to 9)."""
    size = even_samples(model.SIZE_MS, sample_rate)
    reaches = marks.gaps.min(axis=0).clip(1, size // 2 - 1)
    whole = cut_spectra(signal, marks.times, reaches, size)
    envelopes = abs(whole) + model.TINY
    excitation, voiced = whole / envelopes, np.zeros_like(whole)
    memory = np.interp(model.frequencies(sample_rate), _LOW_PASS_HZ, [0, _MOST_MEMORY])
    for stretch in marks.stretches:
        voiced[stretch] = low_passed(excitation[stretch], memory)
    unvoiced = np.where(marks.voiced[:, None], abs(excitation - voiced), 1)
    return model.EpochSpectra(np.log(envelopes / np.sqrt(reaches)[:, None]), voiced, unvoiced)


class EpochSample:
    """This collects epochs to train on, in memory that does not grow with the corpus."""

    def __init__(self) -> None:
        self.parts: list[Arrays] = []

    def add(self, signal: Signal, marks: Marks, sample_rate: int) -> None:
        own = analyse(signal, marks, sample_rate)
        real = own._asdict() | {"voiced": model.as_real(own.voiced)}
        halves = {name: each.astype(np.float16) for name, each in real.items()}
        lots = np.array([zlib.crc32(row.tobytes()) for row in halves["log_envelopes"]])
        self.parts.append(halves | {"is_voiced": marks.voiced, "lots": lots})
        if sum(len(each["lots"]) for each in self.parts) > 2 * _TRAINING_EPOCHS:
            self.parts = [sampled(self.parts)]


def sampled(parts: Sequence[Arrays]) -> Arrays:
    """Keep the epochs with the lowest checksums, which do not depend on how a corpus is divided."""
    whole = concatenated(parts)
    chosen = np.argsort(whole.get("lots", []), kind="stable")[:_TRAINING_EPOCHS]
    return {name: each[chosen] for name, each in whole.items()}


def train_codebooks(sample: Arrays, bits: int, rate: int) -> model.Codebooks:
    _, shapes = model.gains_and_shapes(sample["log_envelopes"], rate)
    chosen = sample["is_voiced"] if sample["is_voiced"].any() else ~sample["is_voiced"]
    voiced = sample["voiced"][chosen].astype(np.float32).view(np.complex64)
    sources = _source_books(voiced, sample["unvoiced"][chosen], bits, rate)
    envelopes = _words(shapes, model.band_edges(rate), 2**bits)
    return model.Codebooks(sources.voiced, sources.unvoiced, envelopes)


def _source_books(voiced: Spectra, unvoiced: Floats, bits: int, rate: int) -> model.SourceBooks:
    edges = model.band_edges(rate)
    noises = _words(unvoiced, edges[[0, -1]], 2**UNVOICED_BITS)
    return model.SourceBooks(_words(model.as_real(voiced), 2 * edges, 2**bits), noises)


def _words(vectors: Floats, edges: Ints, most: int) -> Floats:
    from sklearn.cluster import KMeans  # This is slow to import, and only `fit` needs it.
    from sklearn.exceptions import ConvergenceWarning

    count = min(most, len(vectors))
    means = KMeans(count, init="random", n_init=1, max_iter=_ROUNDS, random_state=0)
    bands = (vectors[:, low:high].astype(np.float32) for low, high in pairwise(edges))
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        return np.hstack([means.fit(band).cluster_centers_ for band in bands]).astype(np.float16)
