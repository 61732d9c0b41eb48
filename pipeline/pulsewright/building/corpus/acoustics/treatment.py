"""This module decides what is done to each sitting's recordings before a voice learns them."""

from dataclasses import dataclass

import numpy as np

from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ
from pulsewright.building.corpus.acoustics.sittings import Sitting, colour_basis
from pulsewright.building.corpus.settings import Clean

# Smaller differences in level and colour are those between any two sets of sentences.
_LEAST_GAIN_DB, _LEAST_COLOUR_DB = 2, 1.5
# A correction of colour is smooth and bounded, so that it changes no formant and lifts no noise.
_COLOUR_ORDERS, _MOST_COLOUR_DB = 5, 12
# SLT, home-es and Asterisk's Italian prompts are at -17, -20 and -16 dB, and peak near full scale.
_ORDINARY_DB, _ORDINARY_RANGE_DB = -19, 5


@dataclass(frozen=True)
class Treatment:
    """A treatment says what is done to the recordings of one sitting.

    Its figures are round, so that one more recording seldom changes what is done to the others.
    `colour_db` has a gain for each band between `BAND_EDGES_HZ`, or none.
    """

    denoise: bool = False
    dereverberate: bool = False
    hum_hz: int | None = None
    gain_db: int = 0
    colour_db: tuple[int, ...] = ()

    @property
    def cleans(self) -> bool:
        return self.denoise or self.dereverberate or self.hum_hz is not None

    @property
    def evens(self) -> bool:
        return bool(self.gain_db or self.colour_db)


def choose_treatments(sittings: list[Sitting], clean: Clean) -> list[Treatment]:
    """Return each sitting's treatment. Level and colour become those of the best large sitting."""
    if not clean:
        return [Treatment() for _ in sittings]
    return [_treatment(each, _reference(sittings), always=clean is True) for each in sittings]


def _treatment(sitting: Sitting, reference: Sitting, always: bool) -> Treatment:
    step_db = reference.level_db - sitting.level_db
    return Treatment(
        denoise=always or sitting.is_noisy,
        dereverberate=always or sitting.echoes,
        hum_hz=sitting.hum_hz if always or sitting.hums or sitting.is_noisy else None,
        gain_db=round(step_db) if abs(step_db) >= _LEAST_GAIN_DB else 0,
        colour_db=_colour_db(sitting, reference),
    )


def ordinary_gain_db(sittings: list[Sitting], clean: Clean) -> int:
    """Return the gain, in even decibels, that makes the whole corpus's level an ordinary one."""
    step = _ORDINARY_DB - (_reference(sittings) if clean else sittings[0]).level_db
    return 2 * round(step / 2) if abs(step) > _ORDINARY_RANGE_DB else 0


def _reference(sittings: list[Sitting]) -> Sitting:
    """Return the sitting that the others are made like: a large one, if possible without fault."""
    large = [each for each in sittings if 4 * len(each.names) >= len(sittings[0].names)]
    widest_hz = max(each.bandwidth_hz for each in large)
    return min(large, key=lambda each: (each.is_faulty, each.bandwidth_hz < 0.75 * widest_hz))


def _colour_db(sitting: Sitting, reference: Sitting) -> tuple[int, ...]:
    """Return smooth gains, from the bands in which both sittings have speech above their noise."""
    if sitting.spectrum_db is None or reference.spectrum_db is None:
        return ()
    shared = np.array(BAND_EDGES_HZ[1:]) <= min(sitting.bandwidth_hz, reference.bandwidth_hz)
    for each in (sitting, reference):
        if each.spectrum_db is not None and each.snr_db is not None:
            # The noise is taken to be white, so it fills the weak bands first.
            shared &= each.spectrum_db > -each.snr_db - 10 * np.log10(len(shared))
    bands = np.flatnonzero(shared)
    if len(bands) < _COLOUR_ORDERS:
        return ()
    basis = colour_basis(len(bands))[:_COLOUR_ORDERS]
    steps = (reference.spectrum_db - sitting.spectrum_db)[bands] @ basis.T @ basis / len(bands)
    if steps.std() < _LEAST_COLOUR_DB:
        return ()
    gains = np.interp(np.arange(len(shared)), bands, steps).clip(-_MOST_COLOUR_DB, _MOST_COLOUR_DB)
    return tuple(round(gain) for gain in gains.tolist())
