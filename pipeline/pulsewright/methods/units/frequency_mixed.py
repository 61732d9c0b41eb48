"""`units-frequency-mixed`: real units, stored as product codes (Acero 1998, sections 5 and 6)."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, unnest
from pulsewright.base.bounds import Between
from pulsewright.base.kernel import within
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.units import between_frames
from pulsewright.methods.frequency_mixed.spectra import (
    HELD_PACE,
    EpochSpectra,
    grains,
    smoothed,
    with_breath,
    with_formants_moved,
    without_ripple,
)
from pulsewright.methods.frequency_mixed.vq import BANDS, Codebooks, Codes
from pulsewright.methods.units.excitation import UnitSelection, UnitSettings
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.splicing import Splice
from pulsewright.speaking.excitation.parameters import Parameters

BOOKS = "codebooks"
# A join is bad from the first distance between mel-cepstra, and as bad as can be from the second.
_BAD_JOIN = (0.3, 0.8)


class FrequencyMixedUnits(UnitSelection):
    gathers_in_threads = True
    first_used_in = MappingProxyType(
        {**UnitSelection.first_used_in, "kilobits": "fit", "smoothing_ms": "render"}
    )

    @dataclass(frozen=True)
    class Settings(UnitSettings):
        kilobits: Annotated[float, Between(10, 100)] = 40.0
        """The most that a second of speech may take, with the features by which it is chosen."""
        smoothing_ms: Annotated[float, Between(0, 100)] = 1.0
        join_ms: Annotated[float, Between(0, 100)] = 10.0
        """The time constant at a bad join."""

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books, inventory = books_of(learned), Inventory.of(learned)
        packed, byte = (np.int8, (-(-BANDS * books.band_bits // 8),)), (np.int8, ())
        forms = {"gains": byte, "envelopes": packed, "voiced-parts": packed, "noises": byte}
        return (
            books.is_sound(self.sample_rate)
            and inventory.is_sound(forms, {})
            and within(inventory.epochs["noises"], 0, len(books.unvoiced))
        )

    def speak(
        self,
        inventory: Inventory,
        splice: Splice,
        learned: Arrays,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> Signal:
        marks, places, rate = splice.marks, splice.places, self.sample_rate
        used = np.unique([np.floor(places), np.ceil(places)]).astype(np.int64)
        among = np.interp(places, used, np.arange(len(used)))
        own = _decoded(inventory, used, books_of(learned), rate)
        spectra = EpochSpectra(*(between_frames(part, among) for part in own))
        spectra = without_ripple(spectra, ~marks.voiced & (abs(np.gradient(places)) < HELD_PACE))
        spectra = smoothed(spectra, marks, self.time_constants(splice) * rate / 1000)
        gains = splice.log_gains(spectra.log_envelopes.shape[1], rate)
        spectra = spectra._replace(log_envelopes=spectra.log_envelopes + gains)
        timbre = parameters.options
        spectra = with_breath(with_formants_moved(spectra, timbre, rate), timbre, rate)
        speech = np.zeros(parameters.sample_count)
        add_spectra(speech, grains(spectra, marks.periods, rng), marks.times)
        return speech

    def time_constants(self, splice: Splice) -> Floats:
        """In ms, for the step to each mark: longer near a join, the worse that is."""
        constants = np.full(len(splice.marks), self.settings.smoothing_ms, dtype=np.float64)
        longest = np.interp(splice.misfits, _BAD_JOIN, [0, self.settings.join_ms])
        for join, own in zip(splice.joins, longest, strict=True):
            near = 1000 * splice.seconds_from(join, self.sample_rate) < own
            near[join] = True
            constants[near] = np.maximum(constants[near], own)
        return constants


def books_of(learned: Arrays) -> Codebooks:
    return Codebooks(**unnest(BOOKS, learned))


def _decoded(inventory: Inventory, epochs: Ints, books: Codebooks, rate: int) -> EpochSpectra:
    own = {name: rows[epochs] for name, rows in inventory.epochs.items()}
    envelopes = unpacked(own["envelopes"], books.band_bits) % len(books.envelopes)
    voiced = unpacked(own["voiced-parts"], books.band_bits) % len(books.voiced)
    codes = Codes(own["gains"].view(np.uint8), envelopes, voiced, own["noises"])
    return books.decode(codes, inventory.is_voiced(epochs), rate)


def packed(codes: Ints, bits: int) -> Ints:
    """Each row of codes as bytes, with no bit to spare between them."""
    digits = (codes[:, :, None] >> np.arange(bits)) & 1
    return np.packbits(digits.reshape(len(codes), BANDS * bits), axis=1).view(np.int8)


def unpacked(rows: Ints, bits: int) -> Ints:
    digits = np.unpackbits(rows.view(np.uint8), axis=1, count=BANDS * bits)
    return digits.reshape(len(rows), BANDS, bits) @ (1 << np.arange(bits))
