"""`state-filter`: pulses through each cluster's voiced filter, white noise through its unvoiced."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Ints, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.units import even_samples
from pulsewright.excitation.inspection import Illustrated, Illustration
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.statefilter.filtered import Filtered
from pulsewright.excitation.statefilter.filters import Filters
from pulsewright.model.trees import Trees

# In natural logs for each sample.
_SETTLED_GAIN = 0.005
_DRAWN_SIZE = 1024


class StateFilter(Filtered, Illustrated):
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

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        from pulsewright.excitation.statefilter.training import closed_loop

        return closed_loop.gather(recordings, self._so_far(learned, clusters))

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        from pulsewright.excitation.statefilter.training import closed_loop

        return closed_loop.merge(shards)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        from pulsewright.excitation.statefilter.training import closed_loop

        before = self._so_far(learned, clusters)
        after = closed_loop.improve(statistics, before, clusters, self.settings.parent_periods)
        history = [
            *learned.get("log_likelihoods", ()),
            closed_loop.log_likelihood(statistics, before),
        ]
        return {
            "voiced": after.voiced.astype(np.float16),
            "whiteners": after.whiteners,
            "mean_period": np.array([closed_loop.mean_period(statistics)]),
            "log_likelihoods": np.array(history),
        }

    def has_settled(self, learned: Arrays) -> bool:
        history = learned["log_likelihoods"]
        return len(history) >= self.settings.max_rounds or (
            len(history) > 2 and history[-1] - history[-2] < _SETTLED_GAIN
        )

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        white = rng.standard_normal(parameters.sample_count)
        return Filters.of(learned).unvoiced_part(parameters, white)

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        filters, rate = Filters.of(learned), self.sample_rate
        taps, khz = filters.voiced.shape[1], np.fft.rfftfreq(_DRAWN_SIZE, 1000 / rate)
        ms = 1000 * (np.arange(taps) - taps // 2) / rate
        inverse = abs(np.fft.rfft(filters.whiteners[clusters, None], _DRAWN_SIZE))
        return [
            Illustration("Voiced filters' responses.", "ms", ms, filters.voiced[clusters, None]),
            Illustration("Unvoiced filters' gains in dB.", "kHz", khz, -20 * np.log10(inverse)),
        ]

    def _so_far(self, learned: Arrays, clusters: Trees) -> Filters:
        from pulsewright.excitation.statefilter.training.closed_loop import untrained

        lengths = (self.settings.voiced_ms, self.settings.unvoiced_ms)
        orders = (even_samples(ms, self.sample_rate) for ms in lengths)
        return Filters.of(learned) if learned else untrained(clusters.leaf_count, *orders)
