"""Gain-shape product vector quantisation (VQ) of spectra (Acero 1998, section 5, eq. 11-13)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Spectra
from pulsewright.methods.frequency_mixed.spectra import EpochSpectra, frequencies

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
class SourceBooks:
    """For the excitation. Each is (words, values), with the bands' books side by side."""

    voiced: Floats
    """Real and imaginary parts by turns."""
    unvoiced: Floats

    def is_sound(self, sample_rate: int) -> bool:
        bins = len(frequencies(sample_rate))
        books = {name: book.shape[1:] for name, book in vars(self).items() if len(book)}
        return books == dict.fromkeys(vars(self), (bins,)) | {"voiced": (2 * bins,)}

    def encode_sources(self, spectra: EpochSpectra, sample_rate: int) -> tuple[Ints, Ints]:
        edges = band_edges(sample_rate)
        return (
            _nearest(as_real(spectra.voiced), self.voiced, 2 * edges),
            _nearest(spectra.unvoiced, self.unvoiced, edges[[0, -1]])[:, 0],
        )

    def decode_sources(
        self, voiced: Ints, unvoiced: Ints, sample_rate: int
    ) -> tuple[Spectra, Floats]:
        parts = _looked_up(voiced, self.voiced, 2 * band_edges(sample_rate))
        return parts.view(np.complex128), self.unvoiced[unvoiced].astype(np.float64)

    def to_arrays(self) -> Arrays:
        return dict(vars(self))


@dataclass(frozen=True)
class Codebooks(SourceBooks):
    """For speech, which has an envelope too."""

    envelopes: Floats

    @property
    def band_bits(self) -> int:
        return max(1, (len(self.envelopes) - 1).bit_length())

    def encode(self, spectra: EpochSpectra, sample_rate: int) -> Codes:
        gains, shapes = gains_and_shapes(spectra.log_envelopes, sample_rate)
        envelopes = _nearest(shapes, self.envelopes, band_edges(sample_rate))
        return Codes(gains, envelopes, *self.encode_sources(spectra, sample_rate))

    def decode(self, codes: Codes, is_voiced: Bools, sample_rate: int) -> EpochSpectra:
        shapes = _looked_up(codes.envelopes, self.envelopes, band_edges(sample_rate))
        voiced, unvoiced = self.decode_sources(codes.voiced, codes.unvoiced, sample_rate)
        return EpochSpectra(
            _GAINS[codes.gains][:, None] + shapes,
            voiced * is_voiced[:, None],
            np.where(is_voiced[:, None], unvoiced, 1),
        )

    def bits(self, is_voiced: Bools) -> float:
        """What these epochs take. An unvoiced one needs no time and no excitation."""
        voiced, unvoiced, envelope = (np.ceil(np.log2(len(book))) for book in vars(self).values())
        each = 1 + GAIN_BITS + BANDS * envelope
        return float((each + is_voiced * (_TIME_BITS + BANDS * voiced + unvoiced)).sum())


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
