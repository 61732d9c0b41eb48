"""Each cluster's voiced and unvoiced filter, and the two parts of the excitation that they make."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.fir_kernels import crossfaded
from pulsewright.dsp.grains import place
from pulsewright.dsp.lpc import all_pole_response
from pulsewright.dsp.units import samples_per_frame
from pulsewright.speaking.excitation.parameters import Parameters

_RESPONSE_ORDERS = 2


@dataclass(frozen=True)
class Filters:
    voiced: Floats
    """(clusters, order + 1): the response to a pulse at the middle tap."""
    whiteners: Floats
    """(2 clusters, order + 1): the unvoiced filters' inverses, with their gains.

    The first half is for voiced frames and the second for unvoiced ones, whose noise is the whole
    of the residual and would otherwise leak into the voiced frames of the same cluster.
    """

    @classmethod
    def of(cls, learned: Arrays) -> "Filters":
        return cls(learned["voiced"].astype(np.float32), learned["whiteners"])

    def noise_rows(self, parameters: Parameters) -> Ints:
        """Each frame's row of `whiteners`."""
        return parameters.clusters + len(self.voiced) * (parameters.f0_hz == 0)

    def responses(self, rows: Ints) -> Floats:
        """The first P + 1 samples of these unvoiced filters' impulse responses."""
        length = _RESPONSE_ORDERS * (self.whiteners.shape[1] - 1) + 1
        return all_pole_response(self.whiteners[rows].astype(np.float64), length)

    def voiced_part(self, parameters: Parameters) -> Signal:
        """Each pulse rings out in its own cluster's filter, so no filter is ever switched."""
        marks = parameters.pitch_marks
        heights = np.sqrt(parameters.periods_at(marks))[:, None]
        responses = heights * self.voiced[parameters.clusters_at(marks)]
        return place(responses, marks, parameters.sample_count)

    def unvoiced_part(self, parameters: Parameters, noise: Signal) -> Signal:
        used, rows = np.unique(self.noise_rows(parameters), return_inverse=True)
        return crossfaded(
            noise, self.responses(used), rows, samples_per_frame(parameters.sample_rate)
        )
