"""Codebooks that keep to a bit rate, and a recording's codes (Acero 1998, section 5)."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Signal, nest, unnest
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.methods.frequency_mixed.spectra import frequencies
from pulsewright.methods.frequency_mixed.training.analysis import analyse
from pulsewright.methods.frequency_mixed.training.codebooks import (
    UNVOICED_BITS,
    EpochSample,
    train_codebooks,
)
from pulsewright.methods.frequency_mixed.vq import BANDS, GAIN_BITS, Codebooks
from pulsewright.methods.units.features import Unit
from pulsewright.methods.units.frequency_mixed import BOOKS, FrequencyMixedUnits, books_of, packed
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.training.cutting import cut_up
from pulsewright.methods.units.training.pruning import stored_bytes
from pulsewright.methods.units.training.trainer import UnitTrainer
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

_SAMPLE, _TOTALS = "sample", "totals"
_MOST_BITS = 11
_BOOKS_SHARE = 0.25
# Three values of two bytes for each frequency.
_WORD_BYTES = 6


def survey(recordings: Iterable[Recording], unit: Unit, sample_rate: int) -> Arrays:
    """Epochs to train on; and the seconds, the bands to be coded, and the bits of all the rest."""
    sample = EpochSample()

    def add_to_sample(samples: Signal, marks: Marks) -> tuple[Arrays, Arrays]:
        sample.add(analyse(samples, marks, sample_rate), marks.voiced)
        return {}, {}

    if not len(bare := cut_up(recordings, unit, add_to_sample)):
        return {}
    epochs, voiced = len(bare.epochs["voiced"]), np.count_nonzero(bare.epochs["voiced"])
    other_bits = 8 * stored_bytes(bare.to_arrays()) + GAIN_BITS * epochs + UNVOICED_BITS * voiced
    totals = [
        bare.states["frames"].sum() / FRAMES_PER_SECOND,
        BANDS * (epochs + voiced),
        other_bits,
    ]
    return nest(_SAMPLE, sample.to_arrays()) | {_TOTALS: np.array(totals)}


def is_survey(arrays: Arrays) -> bool:
    return _TOTALS in arrays


def merged(shards: Sequence[Arrays]) -> Arrays:
    sample = EpochSample.merged([unnest(_SAMPLE, shard) for shard in shards])
    return nest(_SAMPLE, sample) | {_TOTALS: np.sum([s[_TOTALS] for s in shards if s], axis=0)}


def codebooks(surveyed: Arrays, kilobits: float, megabytes: float, sample_rate: int) -> Arrays:
    """The largest that keep to the rate, and leave most of the size to the speech.

    A high voice has more epochs in a second than a low one, and so gets fewer bits for each.
    """
    seconds, bands, other_bits = surveyed[_TOTALS]
    words = _BOOKS_SHARE * 1e6 * megabytes / (_WORD_BYTES * len(frequencies(sample_rate)))
    bits = int(min((1000 * kilobits * seconds - other_bits) / bands, np.log2(words), _MOST_BITS))
    books = train_codebooks(unnest(_SAMPLE, surveyed), max(1, bits), sample_rate)
    return nest(BOOKS, books.to_arrays())


def encode(samples: Signal, marks: Marks, books: Codebooks, sample_rate: int) -> Arrays:
    """An unvoiced epoch has no excitation, and its zeros take no room in the file."""
    codes = books.encode(analyse(samples, marks, sample_rate), sample_rate)
    return {
        "gains": codes.gains.astype(np.uint8).view(np.int8),
        "envelopes": packed(codes.envelopes, books.band_bits),
        "voiced-parts": packed(codes.voiced * marks.voiced[:, None], books.band_bits),
        "noises": (codes.unvoiced * marks.voiced).astype(np.int8),
    }


class FrequencyMixedTrainer(UnitTrainer, FrequencyMixedUnits):
    """It goes through the corpus twice: to train the codebooks, and then to encode."""

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        if learned:
            return super().gather(recordings, clusters, learned)
        return survey(recordings, self.settings.unit, self.sample_rate)

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        if any(map(is_survey, shards)):
            return merged(shards)
        return super().merge(shards)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        if learned:
            return super().fit(statistics, clusters, learned)
        limits = self.settings.kilobits, self.settings.megabytes
        return codebooks(statistics, *limits, self.sample_rate)

    def has_settled(self, learned: Arrays) -> bool:
        return bool(Inventory.of(learned).states)

    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        return encode(samples, marks, books_of(learned), self.sample_rate), {}
