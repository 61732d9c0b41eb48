"""A recording's residual as pulses through the voiced filters, and what is left of it."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, kernel, vector_kernel
from pulsewright.dsp.fir import switched
from pulsewright.dsp.grains import spread
from pulsewright.dsp.units import samples_per_frame
from pulsewright.excitation.interface import Recording
from pulsewright.excitation.statefilter.filters import Filters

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
    residual, lead = recording.residual.astype(np.float32), voiced.shape[1] // 2
    epochs = recording.epochs.astype(np.int64)
    periods, clusters = parameters.periods_at(epochs), parameters.clusters_at(epochs)
    frame_rows = filters.noise_rows(parameters)
    firsts = np.flatnonzero(np.diff(frame_rows, prepend=-1))
    changes = np.ceil((firsts - 0.5).clip(0) * samples_per_frame(parameters.sample_rate))
    rows, edges = frame_rows[firsts], np.append(changes, len(residual)).astype(np.int64)
    reach = np.minimum(_SEARCH_SECONDS * parameters.sample_rate, periods / 4).astype(np.int64)
    bounds = np.stack([epochs - reach, epochs + reach], axis=1).clip(0, len(residual) - 1)
    positions, amplitudes = epochs.copy(), np.sqrt(periods)

    def leftover() -> Signal:
        noise = residual.copy()
        spread(noise, voiced, clusters, positions - lead, -amplitudes.astype(np.float32))
        return noise

    for _ in range(_SWEEPS if voiced.any() else 0):
        shapes = np.pad(voiced[clusters], ((0, 0), (0, whiteners.shape[1] - 1)))
        responses = _whitened(shapes, positions - lead, whiteners, rows, edges)
        error = np.pad(switched(leftover(), whiteners, rows, edges), (lead, shapes.shape[1]))
        _optimise(error, responses, bounds, positions, amplitudes)
    return Decomposition(positions, amplitudes, periods, clusters, leftover(), rows, edges)


@kernel
def _whitened(shapes: Floats, starts: Ints, whiteners: Floats, rows: Ints, edges: Ints) -> Floats:
    """Each pulse's response, through the unvoiced filters of the states that it reaches into."""
    length = shapes.shape[1]
    for i in range(len(shapes)):
        first = max(0, np.searchsorted(edges, starts[i], side="right") - 1)
        last = min(len(rows), np.searchsorted(edges, starts[i] + length))
        local = np.minimum(np.maximum(edges[first : last + 1] - starts[i], 0), length)
        shapes[i] = switched(shapes[i], whiteners, rows[first:last], local)
    return shapes


@vector_kernel
def _optimise(
    error: Signal, responses: Floats, bounds: Ints, positions: Ints, amplitudes: Floats
) -> None:
    """Take each pulse out in turn, and put it back where it lowers the weighted error most."""
    for i in range(len(positions)):
        response, piece, energy = responses[i], error[positions[i] :], np.float32(1e-12)
        for n in range(len(response)):
            piece[n] += np.float32(amplitudes[i]) * response[n]
            energy += response[n] * response[n]
        best = np.float32(0)
        for position in range(bounds[i, 0], bounds[i, 1] + 1):
            piece, match = error[position:], np.float32(0)
            for n in range(len(response)):
                match += piece[n] * response[n]
            if match > best:
                best, positions[i] = match, position
        amplitudes[i], piece = best / energy, error[positions[i] :]
        for n in range(len(response)):
            piece[n] -= np.float32(amplitudes[i]) * response[n]
