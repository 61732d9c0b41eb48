"""Training the vector quantisers (VQ) by k-means (Acero 1998, section 5)."""

import warnings
from itertools import pairwise

import numpy as np
from sklearn.cluster import KMeans
from sklearn.exceptions import ConvergenceWarning

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.excitation.frequencymixed.spectra import EpochSpectra
from pulsewright.excitation.frequencymixed.vq import (
    Codebooks,
    as_real,
    band_edges,
    gains_and_shapes,
)

_UNVOICED_WORDS = 64
_ROUNDS = 12


def train_codebooks(spectra: EpochSpectra, is_voiced: Bools, bits: int, rate: int) -> Codebooks:
    edges, (_, shapes) = band_edges(rate), gains_and_shapes(spectra.log_envelopes, rate)
    chosen = is_voiced if is_voiced.any() else ~is_voiced
    return Codebooks(
        _words(shapes, edges, 2**bits),
        _words(as_real(spectra.voiced[chosen]), 2 * edges, 2**bits),
        _words(spectra.unvoiced[chosen], edges[[0, -1]], _UNVOICED_WORDS),
    )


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
