"""What is to be changed in a recording."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import frames_in

SLOWEST, FASTEST = 0.2, 5.0
MAX_SEMITONES = 24.0
MAX_FORMANT_FACTOR = 2.0


@dataclass(frozen=True)
class Change:
    rate: float = 1.0
    pitch: float = 0.0
    """In semitones."""
    formant: float = 1.0

    def __post_init__(self) -> None:
        check_rate_and_pitch(self.rate, self.pitch)
        if not 1 / MAX_FORMANT_FACTOR <= self.formant <= MAX_FORMANT_FACTOR:
            raise InputError(
                f"The formant factor must be from {1 / MAX_FORMANT_FACTOR:g} to "
                f"{MAX_FORMANT_FACTOR:g}, not {self.formant:g}."
            )

    def length(self, sample_count: int) -> int:
        return max(1, round(sample_count / self.rate))

    def origins(self, sample_count: int, sample_rate: int) -> Floats:
        """For each frame of the result, where it is in the recording, in frames."""
        return np.arange(frames_in(self.length(sample_count), sample_rate) + 1) * self.rate


def check_rate_and_pitch(rate: float, pitch: float) -> None:
    if not SLOWEST <= rate <= FASTEST:
        raise InputError(f"The rate must be from {SLOWEST:g} to {FASTEST:g}, not {rate:g}.")
    if not abs(pitch) <= MAX_SEMITONES:
        raise InputError(f"The pitch must be within {MAX_SEMITONES:g} semitones, not {pitch:g}.")
