"""Pulses go through each cluster's voiced filter, and noise through its unvoiced filter.

The noise of `state-filter` is white. That of `state-filter-coloured` is high-passed in voiced
speech, and swells at each pulse (Maia et al. 2011, section 3.1).
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.filter_kernels import crossfaded, zero_input_response
from pulsewright.dsp.filters import high_pass
from pulsewright.dsp.grains import place, triangular_envelope
from pulsewright.dsp.units import even_samples, samples_per_frame
from pulsewright.speaking.excitation.departures import VoiceFacts, those_that_hold
from pulsewright.speaking.excitation.interface import Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB

_RESPONSE_ORDERS = 2  # An unvoiced filter's response is cut off at so many times its order.
_HIGH_PASS_MS = 2.0  # The colouring has the order of the paper's weighting: 32 at 16 kHz.


@dataclass(frozen=True)
class Filters:
    voiced: Floats
    """Each cluster has a row, which is the response to a pulse at the middle tap."""
    whiteners: Floats
    """These are the unvoiced filters' inverses, with their gains, in (2 clusters, order + 1).

    The first half is for voiced frames and the second for unvoiced ones, whose noise is the whole
    of the residual and would otherwise leak into the voiced frames of the same cluster.
    """

    @classmethod
    def of(cls, learned: Arrays) -> "Filters":
        return cls(learned["voiced"].astype(np.float32), learned["whiteners"])

    def noise_rows(self, parameters: Parameters) -> Ints:
        """Return each frame's row of `whiteners`."""
        return parameters.clusters + len(self.voiced) * (parameters.f0_hz == 0)

    def responses(self, rows: Ints) -> Floats:
        """Return the first P + 1 samples of these unvoiced filters' impulse responses."""
        own = self.whiteners[rows].astype(np.float64)
        first, length = 1 / own[:, :1], _RESPONSE_ORDERS * (own.shape[1] - 1)
        return np.hstack([first, zero_input_response(own, first, length)])

    def voiced_part(self, parameters: Parameters) -> Signal:
        """Each pulse rings out in its own cluster's filter, so no filter is ever switched."""
        marks, heights = parameters.pitch_marks, np.sqrt(parameters.periods)[:, None]
        responses = heights * self.voiced[parameters.clusters_at(marks)]
        return place(responses, marks, parameters.sample_count)

    def unvoiced_part(self, parameters: Parameters, noise: Signal) -> Signal:
        used, rows = np.unique(self.noise_rows(parameters), return_inverse=True)
        hop = samples_per_frame(parameters.sample_rate)
        return crossfaded(noise, self.responses(used), rows, hop)


class Filtered(Excitation):
    """Every excitation that speaks through the state filters is one of these."""

    can_stream = matches_waveform = True
    breath_range_db = (-MAX_DB, MAX_DB)
    paper = "Maia et al. 2011"
    controlled_settings: ClassVar = {}

    def departures_in(self, voice: VoiceFacts) -> list[str]:
        """The paper's model is that of the HTS demo, and is trained on smooth spectra."""
        is_refined = voice.training and voice.training.envelope == "refined"
        lacks_variance = not voice.is_copy and voice.generation.variance != "global"
        spectra = {
            "The spectra lack the HTS demo's global variance.": lacks_variance,
            "The spectral envelope is refined.": is_refined,
        }
        return super().departures_in(voice) + voice.departures_from_hts() + those_that_hold(spectra)

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        forms = {
            "voiced": Form(np.floating, (cluster_count, None)),
            "whiteners": Form(np.floating, (2 * cluster_count, None)),
        }
        return (
            have_forms(learned, forms)
            and learned["voiced"].shape[1] % 2 == 1
            and learned["whiteners"].shape[1] > 1
            and bool((learned["whiteners"][:, 0] > 0).all())
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        # Unvoiced speech keeps its level.
        gains = 1 + (10 ** (parameters.options.breath / 20) - 1) * parameters.voiced_share()
        noise = self.noise(parameters, learned, rng) * gains
        return parameters.filter(Filters.of(learned).voiced_part(parameters) + noise)

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """Return the part of the excitation that is not the pulses through the voiced filters."""
        white = rng.standard_normal(parameters.sample_count)
        return Filters.of(learned).unvoiced_part(parameters, white)


class StateFilter(Filtered):
    # Its solver goes through every pulse that it learns from, and so must hold them all.
    learns_from_one_batch = gathers_in_threads = True
    needs = ("epochs", "residual")
    first_used_in = dict.fromkeys(["max_rounds", "parent_periods"], "fit")

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        voiced_ms: Annotated[float, Between(1, 64)] = 16.0  # The paper has order 256 at 16 kHz.
        unvoiced_ms: Annotated[float, Between(0.5, 16)] = 4.0  # The paper has order 64.
        max_rounds: Annotated[int, Between(2, 100)] = 8
        parent_periods: Annotated[float, Between(0, 1e6)] = 20.0

    def learning_departures(self) -> list[str]:
        lengths = (self.settings.voiced_ms, self.settings.unvoiced_ms)
        stated = "The filters are {:g} and {:g} ms long".format(*lengths)
        return those_that_hold(
            {
                f"{stated}, not 16 and 4.": lengths != (16, 4),
                "A state's filters lean towards its parent's.": self.settings.parent_periods,
                "A state has a second noise filter, for unvoiced frames.": True,
            }
        )


class Coloured(Filtered):
    builds_on = "state-filter"
    learns = False

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        cutoff_hz: Annotated[float, Between(100, 3900)] = 2000.0

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, parameters.sample_rate
        white = rng.standard_normal(count)
        taps = high_pass(self.settings.cutoff_hz, even_samples(_HIGH_PASS_MS, rate), rate)
        high = np.convolve(white, taps)[len(taps) // 2 :][:count]
        coloured = high * triangular_envelope(parameters.pitch_marks, parameters.periods, count)
        noise = white + parameters.voiced_share() * (coloured - white)
        return Filters.of(learned).unvoiced_part(parameters, noise)
