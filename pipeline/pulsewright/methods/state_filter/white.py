"""`state-filter`: pulses through each cluster's voiced filter, white noise through its unvoiced."""

from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.bounds import Between
from pulsewright.methods.state_filter.filtered import Filtered
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters


class StateFilter(Filtered):
    # Its solver goes through every pulse that it learns from, and so must hold them all.
    learns_from_one_batch = gathers_in_threads = True
    needs = ("epochs", "residual")
    first_used_in = MappingProxyType({"max_rounds": "fit", "parent_periods": "fit"})

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        voiced_ms: Annotated[float, Between(1, 64)] = 16.0
        """Order 256 at 16 kHz."""
        unvoiced_ms: Annotated[float, Between(0.5, 16)] = 4.0
        """Order 64 at 16 kHz."""
        max_rounds: Annotated[int, Between(2, 100)] = 8
        parent_periods: Annotated[float, Between(0, 1e6)] = 20.0

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        white = rng.standard_normal(parameters.sample_count)
        return Filters.of(learned).unvoiced_part(parameters, white)
