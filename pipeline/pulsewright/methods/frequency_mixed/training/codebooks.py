"""Training the vector quantisers (VQ) by k-means (Acero 1998, section 5)."""

import warnings
import zlib
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Spectra
from pulsewright.methods.frequency_mixed.spectra import EpochSpectra
from pulsewright.methods.frequency_mixed.vq import (
    Codebooks,
    SourceBooks,
    as_real,
    band_edges,
    gains_and_shapes,
)

UNVOICED_BITS = 6
_ROUNDS = 12
_TRAINING_EPOCHS = 30000
_SAMPLE = ("log_envelopes", "voiced", "unvoiced", "is_voiced", "lots")


def train_source_books(voiced: Spectra, unvoiced: Floats, bits: int, rate: int) -> SourceBooks:
    edges = band_edges(rate)
    return SourceBooks(
        _words(as_real(voiced), 2 * edges, 2**bits),
        _words(unvoiced, edges[[0, -1]], 2**UNVOICED_BITS),
    )


def train_codebooks(sample: Arrays, bits: int, rate: int) -> Codebooks:
    """From the arrays of an `EpochSample`."""
    _, shapes = gains_and_shapes(sample["log_envelopes"], rate)
    chosen = sample["is_voiced"] if sample["is_voiced"].any() else ~sample["is_voiced"]
    voiced = sample["voiced"][chosen].astype(np.float32).view(np.complex64)
    sources = train_source_books(voiced, sample["unvoiced"][chosen], bits, rate)
    return Codebooks(sources.voiced, sources.unvoiced, _words(shapes, band_edges(rate), 2**bits))


class EpochSample:
    """The epochs with the lowest checksums, which do not depend on how the corpus was divided."""

    def __init__(self) -> None:
        self._parts: list[Arrays] = []

    def add(self, spectra: EpochSpectra, is_voiced: Bools) -> None:
        real = (spectra.log_envelopes, as_real(spectra.voiced), spectra.unvoiced)
        halves = [each.astype(np.float16) for each in real]
        lots = np.array([zlib.crc32(row.tobytes()) for row in halves[0]])
        self._parts.append(dict(zip(_SAMPLE, (*halves, is_voiced, lots), strict=True)))
        if sum(len(each["lots"]) for each in self._parts) > 2 * _TRAINING_EPOCHS:
            self._parts = [self.to_arrays()]

    def to_arrays(self) -> Arrays:
        return self.merged(self._parts)

    @staticmethod
    def merged(parts: Sequence[Arrays]) -> Arrays:
        if not (present := [part for part in parts if part]):
            return {}
        lots = np.concatenate([part["lots"] for part in present])
        chosen = np.argsort(lots, kind="stable")[:_TRAINING_EPOCHS]
        return {name: np.concatenate([part[name] for part in present])[chosen] for name in _SAMPLE}


def _words(vectors: Floats, edges: Ints, count: int) -> Floats:
    means = KMeans(
        min(count, len(vectors)), init="random", n_init=1, max_iter=_ROUNDS, random_state=0
    )
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        books = [
            means.fit(vectors[:, low:high].astype(np.float32)).cluster_centers_
            for low, high in pairwise(edges)
        ]
    return np.hstack(books).astype(np.float16)
