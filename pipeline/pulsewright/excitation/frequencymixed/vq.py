"""Gain-shape product vector quantisation (VQ) of spectra (Acero 1998, section 5, eq. 11-13)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Spectra
from pulsewright.excitation.frequencymixed.spectra import EpochSpectra, frequencies

BANDS = 12
GAIN_BITS = 8
# The gain's range in nepers: from below 16-bit rounding to above full scale.
_GAINS = np.linspace(-14, 2, 2**GAIN_BITS)
TIME_STEPS = 8
"""In each sample. Thirteen bits then hold a period."""
_TIME_BITS = 13


class Codes(NamedTuple):
    gains: Ints
    envelopes: Ints
    """(epochs, bands), as is `voiced`."""
    voiced: Ints
    unvoiced: Ints


@dataclass(frozen=True)
class Codebooks:
    """Each is (words, values), with the bands' books side by side."""

    envelopes: Floats
    voiced: Floats
    """Real and imaginary parts by turns."""
    unvoiced: Floats

    def is_sound(self, sample_rate: int) -> bool:
        bins = len(frequencies(sample_rate))
        widths = [book.shape[1:] for book in vars(self).values() if len(book)]
        return widths == [(bins,), (2 * bins,), (bins,)]

    def encode(self, spectra: EpochSpectra, sample_rate: int) -> Codes:
        edges = band_edges(sample_rate)
        gains, shapes = gains_and_shapes(spectra.log_envelopes, sample_rate)
        return Codes(
            gains,
            _nearest(shapes, self.envelopes, edges),
            _nearest(as_real(spectra.voiced), self.voiced, 2 * edges),
            _nearest(spectra.unvoiced, self.unvoiced, edges[[0, -1]])[:, 0],
        )

    def decode(self, codes: Codes, is_voiced: Bools, sample_rate: int) -> EpochSpectra:
        edges, voiced = band_edges(sample_rate), is_voiced[:, None]
        return EpochSpectra(
            _GAINS[codes.gains][:, None] + _looked_up(codes.envelopes, self.envelopes, edges),
            _looked_up(codes.voiced, self.voiced, 2 * edges).view(np.complex128) * voiced,
            np.where(voiced, self.unvoiced[codes.unvoiced].astype(np.float64), 1),
        )

    def bits(self, is_voiced: Bools) -> float:
        """What these epochs take. An unvoiced one needs no time and no excitation."""
        envelope, voiced, unvoiced = (np.ceil(np.log2(len(book))) for book in vars(self).values())
        each = 1 + GAIN_BITS + BANDS * envelope
        return float((each + is_voiced * (_TIME_BITS + BANDS * voiced + unvoiced)).sum())

    def to_arrays(self) -> Arrays:
        return dict(vars(self))


def band_edges(sample_rate: int) -> Ints:
    """Of bands that are equally wide on the Bark scale, in bins."""
    barks = np.arcsinh(frequencies(sample_rate) / 600)
    inner = np.searchsorted(barks, barks[-1] * np.arange(BANDS) / BANDS)
    return np.append(inner, len(barks))


def gains_and_shapes(log_envelopes: Floats, sample_rate: int) -> tuple[Ints, Floats]:
    """Equations 11 to 13."""
    edges = band_edges(sample_rate)
    gains = (np.add.reduceat(log_envelopes, edges[:-1], axis=1) / np.diff(edges)).mean(axis=1)
    codes = np.rint(np.interp(gains, _GAINS, np.arange(len(_GAINS)))).astype(np.int64)
    return codes, log_envelopes - _GAINS[codes][:, None]


def as_real(spectra: Spectra) -> Floats:
    return np.ascontiguousarray(spectra, dtype=np.complex128).view(np.float64)


def _nearest(vectors: Floats, books: Floats, edges: Ints) -> Ints:
    vectors, books = vectors.astype(np.float32), books.astype(np.float32)
    bands = ((vectors[:, low:high], books[:, low:high]) for low, high in pairwise(edges))
    return np.column_stack([((b * b).sum(axis=1) / 2 - v @ b.T).argmin(axis=1) for v, b in bands])


def _looked_up(codes: Ints, books: Floats, edges: Ints) -> Floats:
    rows = np.repeat(codes, np.diff(edges), axis=1)
    return np.ascontiguousarray(books[rows, np.arange(edges[-1])], dtype=np.float64)
