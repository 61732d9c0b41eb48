"""These learn the state filters, and find where their pulses lie in a recording."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Ints
from pulsewright.dsp.units import even_samples
from pulsewright.methods.state_filter.coloured import Coloured
from pulsewright.methods.state_filter.filtered import Filtered
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.methods.state_filter.training import closed_loop
from pulsewright.methods.state_filter.training.analysis import decompose
from pulsewright.methods.state_filter.white import StateFilter
from pulsewright.speaking.excitation.interface import Illustration
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

# In natural logs for each sample.
_SETTLED_GAIN = 0.005
_DRAWN_SIZE = 1024


class FilteredTrainer(Filtered):
    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        return decompose(recording, Filters.of(learned)).positions


class ColouredTrainer(FilteredTrainer, Coloured):
    """It learns nothing of its own."""


class StateFilterTrainer(FilteredTrainer, StateFilter):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        return closed_loop.gather(recordings, self._so_far(learned, clusters))

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        return closed_loop.merge(shards)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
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
        lengths = (self.settings.voiced_ms, self.settings.unvoiced_ms)
        orders = (even_samples(ms, self.sample_rate) for ms in lengths)
        return (
            Filters.of(learned) if learned else closed_loop.untrained(clusters.leaf_count, *orders)
        )
