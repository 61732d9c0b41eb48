"""`mixed-phase` makes a short waveform for each mark, from a pulse of the speaker's own phase."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal, unnest
from pulsewright.base.bounds import Between
from pulsewright.dsp.contour import bridge_unvoiced, to_log_f0
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.units import samples_per_frame
from pulsewright.methods.mixed_phase import enhancement, network, room
from pulsewright.methods.mixed_phase.grains import GRAINS_AT_ONCE, Grains, Periods
from pulsewright.speaking.excitation.interface import Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR, PITCH, SPECTRUM

TAIL_FRAMES = 2  # The vocal folds go on for a period or two after a pitch tracker has lost them.
_LARGEST_WEIGHT = 100  # Training stays far below this, and a damaged voice could overflow.


class MixedPhase(Excitation):
    needs = (EPOCHS, HNR)
    learns_from_predictions = True
    optional_arrays = ("network/",)
    uses_clusters = False
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 7
    controlled_settings: ClassVar = {
        "learned_contrast": 0.0,
        "formant_contrast": 0.0,
        "attack_contrast": 0.0,
        "correction": 0.0,
        "reflections_db": -100.0,
    }

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 2.0
        learned_contrast: Annotated[float, Between(0, 2)] = 1.0
        formant_contrast: Annotated[float, Between(0, 2)] = 0.1
        attack_contrast: Annotated[float, Between(0, 2)] = 0.0
        correction: Annotated[float, Between(0, 1)] = 1.0
        reflections_db: Annotated[float, Between(-100, 0)] | None = None
        steps: Annotated[int, Between(0, 100_000)] | None = None

    first_used_in = dict.fromkeys(vars(Settings()), "render") | {"steps": "fit"}

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        count, bounds = dimensions[SPECTRUM], (-_LARGEST_WEIGHT, _LARGEST_WEIGHT)
        shapes = network.shapes(count, dimensions[HNR])
        forms = {f"network/{name}": Form(np.floating, it, bounds) for name, it in shapes.items()}
        forms["network/deviations"] = Form(np.floating, shapes["deviations"], (1e-3, bounds[1]))
        forms = forms if unnest("network", learned) else {}
        others = {
            "contrast": (2, 2 * count + 1, count),
            "room": room.stand_in(self.sample_rate).shape,
        }
        forms |= {n: Form(np.floating, it, bounds) for n, it in others.items() if n in learned}
        return (
            learned["phase"].ndim == 1 and len(learned["phase"]) > 1 and have_forms(learned, forms)
        )

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        tail = round(TAIL_FRAMES / (1 + parameters.options.speed_up))
        recent = np.convolve(parameters.f0_hz > 0, np.ones(1 + tail))[: len(parameters.f0_hz)]
        lf0 = to_log_f0(np.where(recent > 0, bridge_unvoiced(parameters.f0_hz), 0))
        return super().planned(parameters.with_streams({PITCH: lf0}), learned)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        periods, inputs = self.periods(self._enhanced(parameters, learned))
        weights, speech = unnest("network", learned), np.zeros(parameters.sample_count, np.float32)
        for some in in_blocks(len(periods.times)):
            corrections = self.settings.correction * network.corrections(inputs[some], weights)
            grains = Grains(periods.some(some), corrections, learned["phase"], parameters)
            noise = grains.noise(rng)
            for rows in in_blocks(len(corrections), GRAINS_AT_ONCE):
                grains.add(speech, grains.spectra(noise, rows), rows)
        reflections = room.reflections(learned, self.settings.reflections_db, self.sample_rate)
        drier_db = room.DRIER_DB * parameters.options.speed_up
        return room.with_reflections(speech, reflections * 10 ** (-drier_db / 20))

    def periods(self, parameters: Parameters) -> tuple[Periods, Floats]:
        """Return what the streams say at each mark, and the network's inputs there."""
        options, warping, marks = parameters.options, parameters.warping, parameters.all_marks()
        places = marks.times / samples_per_frame(self.sample_rate)
        inputs = network.inputs(parameters, places, marks.periods)
        count, bands = (parameters.streams[name].shape[1] for name in (SPECTRUM, HNR))
        mcep, hnr_db = inputs[:, :count].copy(), inputs[:, -1 - bands : -1]
        if options.enhance:
            contrast = enhancement.formant_contrast(count, warping, self.sample_rate)
            contrast = self.settings.formant_contrast * contrast
            mcep[marks.voiced] = enhancement.at_same_power(mcep[marks.voiced], contrast, warping)
        hnr_db = hnr_db + self.settings.hnr_offset_db - options.breath
        return Periods(marks.times, marks.periods, marks.voiced, mcep, hnr_db), inputs

    def _enhanced(self, parameters: Parameters, learned: Arrays) -> Parameters:
        if not parameters.options.enhance:
            return parameters
        mcep, settings = parameters.streams[SPECTRUM], self.settings
        shares = settings.learned_contrast, settings.attack_contrast
        transforms = enhancement.transforms(learned, mcep.shape[1], *shares)
        voiced, speed_up = parameters.f0_hz > 0, parameters.options.speed_up
        sharper = enhancement.sharpened(mcep, voiced, transforms, speed_up, parameters.warping)
        return parameters.with_streams({SPECTRUM: sharper})
