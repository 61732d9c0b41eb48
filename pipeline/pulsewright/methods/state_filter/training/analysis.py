"""Analysis-by-synthesis of a residual as pulses through the voiced filters (Maia 2007)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.fir_kernels import switched
from pulsewright.dsp.grains_kernels import spread
from pulsewright.dsp.units import samples_per_frame
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.methods.state_filter.training.analysis_kernels import (
    optimise_pulses,
    whitened_responses,
)
from pulsewright.speaking.excitation.parameters import Recording

_SEARCH_SECONDS = 0.001
_SWEEPS = 2


class Decomposition(NamedTuple):
    positions: Ints
    amplitudes: Floats
    periods: Floats
    clusters: Ints
    """Of each pulse."""
    noise: Signal
    """The residual less the voiced part."""
    rows: Ints
    """The unvoiced filter of each stretch between `edges`."""
    edges: Ints


def decompose(recording: Recording, filters: Filters) -> Decomposition:
    """Start with a pulse at each epoch, and move and scale each by analysis-by-synthesis."""
    parameters, voiced, whiteners = recording.parameters, filters.voiced, filters.whiteners
    assert recording.epochs is not None
    assert recording.residual is not None
    residual, lead = recording.residual.astype(np.float64), voiced.shape[1] // 2
    epochs = recording.epochs.astype(np.int64)
    periods, clusters = parameters.periods_at(epochs), parameters.clusters_at(epochs)
    frame_rows = filters.noise_rows(parameters)
    firsts = np.flatnonzero(np.diff(frame_rows, prepend=-1))
    changes = np.ceil((firsts - 0.5).clip(0) * samples_per_frame(parameters.sample_rate))
    rows, edges = frame_rows[firsts], np.append(changes, len(residual)).astype(np.int64)
    reach = np.minimum(_SEARCH_SECONDS * parameters.sample_rate, periods / 4).astype(np.int64)
    bounds = np.stack([epochs - reach, epochs + reach], axis=1).clip(0, len(residual) - 1)
    positions, amplitudes, shapes = epochs.copy(), np.sqrt(periods), voiced[clusters]

    def leftover() -> Signal:
        noise = residual.copy()
        spread(noise, shapes, np.arange(len(shapes)), positions - lead, -amplitudes)
        return noise

    for _ in range(_SWEEPS if voiced.any() else 0):
        responses = whitened_responses(shapes, positions - lead, whiteners, rows, edges)
        error = np.pad(switched(leftover(), whiteners, rows, edges), (lead, responses.shape[1]))
        optimise_pulses(error, responses, bounds, positions, amplitudes)
    return Decomposition(positions, amplitudes, periods, clusters, leftover(), rows, edges)
