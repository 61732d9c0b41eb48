"""Excitations that learn a mean for each cluster share these sums."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from pulsewright.base.arrays import Arrays, Ints, nest, unnest
from pulsewright.building.analysis.closures import marks_at
from pulsewright.dsp.marks import Marks
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.model.trees import Trees

PARENT_PERIODS = 20  # A parent's mean counts as this many periods in the mean of each child.


def marks_of(recording: Recording) -> Marks:
    assert recording.epochs is not None
    parameters = recording.parameters
    return marks_at(recording.samples, parameters.sample_rate, parameters.f0_hz, recording.epochs)


class ClusterSums:
    """This sums rows of values for each cluster. The values of one group share their counts."""

    def __init__(self, clusters: Trees) -> None:
        self.arrays: Arrays = {}
        self._cluster_count = clusters.leaf_count

    def add(self, group: str, clusters: Ints, **rows: NDArray[Any]) -> None:
        ones, places = np.ones(len(clusters)), (clusters, np.arange(len(clusters)))
        members = csr_array((ones, places), shape=(self._cluster_count, len(clusters)))
        for name, values in nest(group, {"counts": ones, **rows}).items():
            self.arrays[name] = self.arrays.get(name, 0) + members @ values

    @staticmethod
    def means(sums: Arrays, group: str, clusters: Trees, strength: float) -> Arrays:
        own = unnest(group, sums)
        counts = own.pop("counts")
        for name, each in own.items():
            means = clusters.borrowed_means(each.view(np.float64), counts, strength)
            own[name] = np.ascontiguousarray(means).view(each.dtype)
        return own
