"""What will be done to each sitting's recordings before a voice learns from them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ
from pulsewright.building.corpus.acoustics.sittings import Sitting, colour_basis

Clean = bool | Literal["auto"]
_LEAST_GAIN_DB = 2
_LEAST_COLOUR_DB = 1.5
_MOST_COLOUR_DB = 12
_COLOUR_ORDERS = 5
# SLT, home-es and Asterisk's Italian prompts are at -17, -20 and -16 dB, and peak near full scale.
_ORDINARY_DB, _ORDINARY_RANGE_DB = -19, 5
_GAIN_STEP_DB = 2


@dataclass(frozen=True)
class Treatment:
    """In round figures, so that one more recording seldom changes what is done to the others."""

    denoise: bool = False
    dereverberate: bool = False
    hum_hz: int | None = None
    gain_db: int = 0
    colour_db: tuple[int, ...] = ()
    """A gain for each band between `BAND_EDGES_HZ`, or none."""

    @property
    def cleans(self) -> bool:
        return self.denoise or self.dereverberate or self.hum_hz is not None

    @property
    def evens(self) -> bool:
        return bool(self.gain_db or self.colour_db)


def choose_treatments(sittings: list[Sitting], clean: Clean) -> list[Treatment]:
    """One for each sitting. Level and colour are brought to those of the best large sitting."""
    if not (clean and sittings):
        return [Treatment() for _ in sittings]
    always, model = clean is True, _model(sittings)
    return [
        Treatment(
            denoise=always or each.is_noisy,
            dereverberate=always or each.echoes,
            hum_hz=each.hum_hz if always or each.hums or each.is_noisy else None,
            gain_db=_gain_db(each, model),
            colour_db=_colour_db(each, model),
        )
        for each in sittings
    ]


def ordinary_gain_db(sittings: list[Sitting], clean: Clean) -> int:
    """Return the gain for the whole corpus that makes its voice speak at an ordinary level.

    It is a round figure, so that one more recording seldom changes it.
    """
    step = _ORDINARY_DB - (_model(sittings) if clean else sittings[0]).level_db
    return _GAIN_STEP_DB * round(step / _GAIN_STEP_DB) if abs(step) > _ORDINARY_RANGE_DB else 0


def _model(sittings: list[Sitting]) -> Sitting:
    large = [each for each in sittings if 4 * len(each.names) >= len(sittings[0].names)]
    widest_hz = max(each.bandwidth_hz for each in large)
    return min(large, key=lambda each: (each.is_faulty, each.bandwidth_hz < 0.75 * widest_hz))


def _gain_db(sitting: Sitting, model: Sitting) -> int:
    step = model.level_db - sitting.level_db
    return round(step) if abs(step) >= _LEAST_GAIN_DB else 0


def _colour_db(sitting: Sitting, model: Sitting) -> tuple[int, ...]:
    """Smooth, and only from the bands in which both have speech above their noise."""
    if sitting.spectrum_db is None or model.spectrum_db is None:
        return ()
    shared = np.array(BAND_EDGES_HZ[1:]) <= min(sitting.bandwidth_hz, model.bandwidth_hz)
    for each in (sitting, model):
        if each.spectrum_db is not None and each.snr_db is not None:
            # As if the noise were white: it fills the weak bands first.
            shared &= each.spectrum_db > -each.snr_db - 10 * np.log10(len(shared))
    bands = np.flatnonzero(shared)
    if len(bands) < _COLOUR_ORDERS:
        return ()
    basis = colour_basis(len(bands))[:_COLOUR_ORDERS]
    steps = (model.spectrum_db - sitting.spectrum_db)[bands] @ basis.T @ basis / len(bands)
    if steps.std() < _LEAST_COLOUR_DB:
        return ()
    gains = np.interp(np.arange(len(shared)), bands, steps).clip(-_MOST_COLOUR_DB, _MOST_COLOUR_DB)
    return tuple(round(gain) for gain in gains.tolist())
