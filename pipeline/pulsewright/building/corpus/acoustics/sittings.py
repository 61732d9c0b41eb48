"""A sitting is a group of recordings that sound as if made in one room with one set-up."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median, mode

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ, Acoustics
from pulsewright.building.corpus.acoustics.partition import partition

# Beyond these, a room has a fault that is worth cleaning. benchmarks/rooms.py measures the gain.
NOISY_SNR_DB, AUDIBLE_HUM_DB, ECHOING_DECAY_SECONDS = 30, -30, 0.2
# Telephone speech ends at 4 kHz or below.
NARROW_HZ = 4500
# With less speech than this, a recording's spectrum is that of its few phones.
SENTENCE_SECONDS = 1
# A mean spectrum needs so many sentences, and a median needs this share of its values known.
_FEWEST_FOR_SPECTRUM, _LEAST_SHARE = 8, 0.3
# Each trait has a step that makes another sitting, and a deviation within one sitting.
# Both were chosen by trial, in simulated rooms.
_TRAITS = (
    (3, 1.5),  # level, in dB
    (5, 3),  # SNR, in dB
    (6, 4),  # hum, in dB
    (0.25, 0.15),  # log decay time
    (0.2, 0.03),  # log bandwidth
    (2, 1.2),  # the colour's tilt, in dB rms
    (2, 0.9),  # its curvature
)


@dataclass(frozen=True)
class Sitting:
    """A sitting has the medians of its recordings' `Acoustics`, and their mean spectrum."""

    names: list[str]
    level_db: float
    snr_db: float | None
    hum_hz: int | None
    hum_db: float | None
    decay_seconds: float | None
    bandwidth_hz: int
    spectrum_db: Floats | None

    @classmethod
    def of(cls, found: Mapping[str, Acoustics]) -> "Sitting":
        sentences = [a for a in found.values() if a.speech_seconds >= SENTENCE_SECONDS]
        typical = sentences or list(found.values())
        mains_hz = mode([a.hum_hz for a in typical if a.hum_hz] or [0])
        hum_db = _median(a.hum_db if a.hum_hz == mains_hz else None for a in typical)
        powers = [10 ** (np.array(a.spectrum_db) / 10) for a in sentences]
        has_spectrum = len(sentences) >= _FEWEST_FOR_SPECTRUM
        return cls(
            names=list(found),
            level_db=median(a.level_db for a in typical),
            snr_db=_median(a.snr_db for a in typical),
            hum_hz=None if hum_db is None else mains_hz,
            hum_db=hum_db,
            decay_seconds=_median(a.decay_seconds for a in sentences),
            bandwidth_hz=round(median(a.bandwidth_hz for a in typical)),
            spectrum_db=10 * np.log10(np.mean(powers, axis=0)) if has_spectrum else None,
        )

    @property
    def is_noisy(self) -> bool:
        return self.snr_db is not None and self.snr_db < NOISY_SNR_DB

    @property
    def hums(self) -> bool:
        return self.hum_db is not None and self.hum_db > AUDIBLE_HUM_DB

    @property
    def echoes(self) -> bool:
        return self.decay_seconds is not None and self.decay_seconds >= ECHOING_DECAY_SECONDS

    @property
    def is_faulty(self) -> bool:
        return self.is_noisy or self.hums or self.echoes

    def ends_below(self, hz: float) -> bool:
        return self.spectrum_db is not None and self.bandwidth_hz < hz


def find_sittings(found: Mapping[str, Acoustics]) -> list[Sitting]:
    """Return the sittings, the largest first. The recordings of one need not follow each other."""
    if not found:
        return []
    names = list(found)
    steps, deviations = np.array(_TRAITS).T
    table = np.array([_traits(each) for each in found.values()], dtype=float) / steps

    def distance(first: Ints, second: Ints) -> float:
        """Return the largest step between the groups' means, less what chance can explain."""
        counts = [(~np.isnan(table[rows])).sum(axis=0) for rows in (first, second)]
        one, other = (np.maximum(each, 1) for each in counts)
        apart = np.nansum(table[first], axis=0) / one - np.nansum(table[second], axis=0) / other
        margins = 3 * deviations / steps * np.sqrt(1 / one + 1 / other)
        return np.max(abs(apart) - margins, where=np.minimum(*counts) > 0, initial=0)

    groups = partition(table, deviations / steps, distance)
    return [Sitting.of({names[row]: found[names[row]] for row in rows}) for rows in groups]


def colour_basis(band_count: int = len(BAND_EDGES_HZ) - 1) -> Floats:
    """Return cosines (orders, bands) of unit rms. The first three are mean, tilt and curvature."""
    orders = np.arange(band_count)[:, None]
    cosines = np.cos(np.pi * orders * (np.arange(band_count) + 0.5) / band_count)
    return cosines * np.where(orders == 0, 1, np.sqrt(2))


def _traits(each: Acoustics) -> Sequence[float | None]:
    """Return the values of `_TRAITS`. Slight faults count alike, and a word shows only a level."""
    if each.speech_seconds < SENTENCE_SECONDS:
        return [each.level_db, *[None] * (len(_TRAITS) - 1)]
    return (
        each.level_db,
        None if each.snr_db is None else min(each.snr_db, NOISY_SNR_DB + 5),
        max(each.hum_db or -np.inf, AUDIBLE_HUM_DB - 6),
        each.decay_seconds and np.log(max(each.decay_seconds, 0.75 * ECHOING_DECAY_SECONDS)),
        np.log(max(each.bandwidth_hz, 100)),
        *(colour_basis()[1:3] @ each.colour_db / len(each.colour_db)),
    )


def _median(values: Iterable[float | None]) -> float | None:
    given = list(values)
    known = [value for value in given if value is not None]
    return median(known) if known and len(known) >= _LEAST_SHARE * len(given) else None
