"""`mixed-phase`: pulses with the speaker's own phase, and noise, through an enhanced envelope."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.contour import bridge_unvoiced, to_log_f0
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.psola import stretches
from pulsewright.dsp.units import between_frames, samples_per_frame
from pulsewright.methods.mixed_phase.enhancement import formant_contrast, with_sharper_attacks
from pulsewright.methods.mixed_phase.reflections import with_reflections
from pulsewright.methods.mixed_phase.synthesis import Periods, synthesise
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR, PITCH, SPECTRUM

_TAIL_FRAMES = 2
_DRIER_DB = 20


@dataclass(frozen=True)
class MixedPhaseSettings(Excitation.Settings):
    hnr_offset_db: Annotated[float, Between(-40, 40)] = 2.0
    formant_contrast: Annotated[float, Between(0, 2)] = 0.25
    attack_contrast: Annotated[float, Between(0, 2)] = 0.8
    reflections_db: Annotated[float, Between(-100, 0)] = -17.0


class MixedPhase(Excitation):
    needs = (EPOCHS, HNR)
    uses_clusters = False
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 7
    first_used_in = MappingProxyType({field.name: "render" for field in fields(MixedPhaseSettings)})

    @dataclass(frozen=True)
    class Settings(MixedPhaseSettings):
        pass

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        return learned["phase"].ndim == 1 and len(learned["phase"]) > 1

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        tail = round(_TAIL_FRAMES / (1 + parameters.options.speed_up))
        streams = {**parameters.streams, PITCH: _voiced_for_longer(parameters.f0_hz, tail)}
        return super().planned(replace(parameters, streams=streams), learned)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        settings, rate, warping = self.settings, self.sample_rate, parameters.warping
        pulses, frames = parameters.pitch_marks, parameters.streams[SPECTRUM]
        voiced = (pulses[span] for span in stretches(pulses, parameters.periods_at(pulses)))
        marks = Marks.around(voiced, parameters.sample_count, rate)
        places = marks.times / samples_per_frame(rate)

        attacks = (
            settings.attack_contrast
            * parameters.options.enhance
            * (1 - parameters.options.speed_up)
        )
        mcep = between_frames(with_sharper_attacks(frames, attacks, warping), places)
        formants = settings.formant_contrast * parameters.options.enhance * marks.voiced[:, None]
        enhanced = mcep + formants * (mcep @ formant_contrast(mcep.shape[1], warping, rate))
        offset_db = settings.hnr_offset_db - parameters.options.breath
        hnr_db = between_frames(parameters.streams[HNR], places) + offset_db

        periods = Periods(marks.times, marks.periods, marks.voiced, mcep, enhanced, hnr_db)
        speech = synthesise(periods, learned["phase"], parameters, rng)
        reflections_db = settings.reflections_db - _DRIER_DB * parameters.options.speed_up
        return with_reflections(speech, reflections_db, rate)


def _voiced_for_longer(f0_hz: Floats, frame_count: int) -> Floats:
    """Log F0. The vocal folds go on for a period or two after a pitch tracker has lost them."""
    recent = np.convolve(f0_hz > 0, np.ones(1 + frame_count))[: len(f0_hz)]
    return to_log_f0(bridge_unvoiced(f0_hz) * (recent > 0))
