"""What the excitations that speak from real units share: all but how an epoch is stored."""

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Annotated, ClassVar, Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.fir import without_rumble
from pulsewright.dsp.smoothing import low_passed
from pulsewright.methods.units.features import GAIN, STEPS, VOICING, States, Unit, unit_bounds
from pulsewright.methods.units.generated import with_generated
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.selection import GENERATED, Search
from pulsewright.methods.units.splicing import (
    CORRECTION,
    SOURCES,
    Splice,
    epoch_times,
    is_real,
    melody,
    sources_of,
)
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR, PHONES

_CORRECTION_FRAMES = 3
# Of the lowest pitch. Below it is the room's rumble, which moved periods turn into a flutter.
_RUMBLE_SHARE = 0.7
_LEAST_VOICING = 0.3
Megabytes = Annotated[float, Between(0.1, 400)]
Voiceless = Literal["real", "generated"]
Cost = Annotated[float, Between(0, 1e6)]


@dataclass(frozen=True)
class UnitSettings(Excitation.Settings):
    unit: Unit = "half-phone"
    examples: Annotated[int, Between(1, 100)] | None = None
    """The most to keep of each unit; all, unless given."""
    megabytes: Megabytes = 40.0
    join_weight: Cost = 6.0
    generated_cost: Cost = 4.0
    correction: Annotated[float, Between(0, 1)] = 1.0
    """How far the units' spectra are drawn towards the predicted ones."""
    own_pitch: Annotated[float, Between(0, 1)] = 1.0
    """How much the units keep of their own movements of pitch."""
    voiceless: Voiceless = "real"
    """Where pauses and voiceless consonants come from."""


class UnitSelection(Excitation):
    needs = (EPOCHS, HNR, PHONES)
    holds_recordings = can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    first_used_in: ClassVar[Mapping[str, str]] = MappingProxyType(
        dict.fromkeys(["examples", "megabytes"], "fit")
        | dict.fromkeys(
            ["join_weight", "generated_cost", "correction", "own_pitch", "voiceless", "join_ms"],
            "render",
        )
    )
    _last: tuple[Arrays, Search] | None = None

    @abstractmethod
    def speak(
        self,
        inventory: Inventory,
        splice: Splice,
        learned: Arrays,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> Signal:
        """The waveform of the spliced units."""

    def choose(self, target: States, learned: Arrays) -> Ints:
        """For each state, one of the inventory or `GENERATED`."""
        bounds = unit_bounds(len(target.frames), self.settings.unit)
        voiceless = np.maximum.reduceat(target.means[:, VOICING], bounds[:-1]) < _LEAST_VOICING
        generated = voiceless & (self.settings.voiceless == "generated")
        return self._search(learned).best_states(target, bounds, generated)

    def _search(self, learned: Arrays) -> Search:
        """Kept from one sentence to the next, with what it has looked up."""
        if self._last is None or self._last[0] is not learned:
            costs = self.settings.join_weight, self.settings.generated_cost
            self._last = learned, Search(Inventory.of(learned), *costs)
        return self._last[1]

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        inventory, target = self._search(learned).inventory, States.of(parameters)
        chosen = self.choose(target, learned)
        sources = sources_of(
            inventory, target, chosen, unit_bounds(len(chosen), self.settings.unit)
        )
        correction = self.settings.correction * _lacking(inventory, target, chosen)
        planned = {SOURCES: sources, CORRECTION: correction}
        periods = melody(inventory, parameters, sources, self.settings.own_pitch)
        marks = epoch_times(inventory, sources, periods, self.sample_rate)
        return replace(parameters, streams={**parameters.streams, **planned}, given_marks=marks)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        if SOURCES not in parameters.streams:
            parameters = self.planned(parameters, learned)
        real = is_real(parameters.streams[SOURCES])
        speech: Signal = np.zeros(parameters.sample_count)
        if real.any() and len(parameters.pitch_marks) > 1:
            inventory = self._search(learned).inventory
            speech = self.speak(
                inventory, Splice.of(inventory, parameters), learned, parameters, rng
            )
        speech = with_generated(speech, real, parameters, rng)
        below_hz = _RUMBLE_SHARE * bridge_unvoiced(parameters.f0_hz).min()
        return without_rumble(speech, below_hz, self.sample_rate)


def _lacking(inventory: Inventory, target: States, chosen: Ints) -> Floats:
    """It changes slowly, so a unit keeps its own detail and its own attacks."""
    real, lacking = chosen != GENERATED, np.zeros(target.means.shape)
    lacking[real] = target.means[real] - inventory.states["means"][chosen[real]] * STEPS
    rows = np.repeat(np.column_stack([real, lacking[:, GAIN:]]), target.frames, axis=0)
    means = low_passed(rows, np.full((len(rows), 1), np.exp(-1 / _CORRECTION_FRAMES)))
    return means[:, 1:] / (means[:, :1] + 1e-6)
