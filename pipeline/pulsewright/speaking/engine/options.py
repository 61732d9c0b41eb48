"""How a voice is asked to speak."""

from dataclasses import dataclass, field
from typing import get_args

from pulsewright.base.errors import InputError, suggest
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.model.generation import (
    Variance,
)
from pulsewright.speaking.voice.pwv import VoiceData

SLOWEST, FASTEST = 0.2, 5.0
MAX_SEMITONES = 24.0


@dataclass(frozen=True)
class SynthesisOptions:
    excitation: str
    variance: Variance
    rate: float = 1.0
    pitch: float = 0.0
    keep_times: bool = False
    seed: int = 0
    timbre: Timbre = field(default_factory=Timbre)

    @classmethod
    def checked(
        cls,
        voice: VoiceData,
        excitation: str | None = None,
        variance: str | None = None,
        rate: float = 1.0,
        pitch: float = 0.0,
        keep_times: bool = False,
        seed: int = 0,
        timbre: Timbre | None = None,
    ) -> "SynthesisOptions":
        excitation = voice.default_excitation if excitation is None else excitation
        variance = voice.generation.variance if variance is None else variance
        if excitation not in voice.excitations:
            cure = suggest(excitation, voice.excitations)
            raise InputError(f"This voice was built without the excitation '{excitation}'. {cure}")
        check_rate_and_pitch(rate, pitch)
        if seed < 0:
            raise InputError(f"The seed must be 0 or more, not {seed}.")
        asked = timbre or Timbre()
        if reason := voice.excitation(excitation).refusal(asked):
            raise InputError(
                f"The excitation '{excitation}' {reason}. Choose another, or leave that out."
            )
        for choice in get_args(Variance):
            if choice == variance:
                return cls(excitation, choice, rate, pitch, keep_times, seed, asked)
        raise InputError(f"'{variance}' is no variance. {suggest(variance, get_args(Variance))}")


def check_rate_and_pitch(rate: float, pitch: float) -> None:
    if not SLOWEST <= rate <= FASTEST:
        raise InputError(f"The rate must be from {SLOWEST:g} to {FASTEST:g}, not {rate:g}.")
    if not abs(pitch) <= MAX_SEMITONES:
        raise InputError(f"The pitch must be within {MAX_SEMITONES:g} semitones, not {pitch:g}.")
