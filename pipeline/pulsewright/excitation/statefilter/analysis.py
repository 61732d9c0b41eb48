"""A recording's residual as pulses through the voiced filters, and what is left of it."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, vector_kernel
from pulsewright.dsp.fir import convolve_rows, switched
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


class Analyser:
    def __init__(self, filters: Filters) -> None:
        self.filters = filters
        own_whiteners = filters.whiteners[: len(filters.voiced)]
        self._weighted = convolve_rows(filters.voiced, own_whiteners).astype(np.float32)

    def decompose(self, recording: Recording) -> Decomposition:
        """Start with a pulse at each epoch, and move and scale each by analysis-by-synthesis."""
        parameters, voiced = recording.parameters, self.filters.voiced
        assert recording.epochs is not None
        assert recording.residual is not None
        residual, lead = recording.residual.astype(np.float32), voiced.shape[1] // 2
        epochs = recording.epochs.astype(np.int64)
        periods, clusters = parameters.periods_at(epochs), parameters.clusters_at(epochs)
        frame_rows = self.filters.noise_rows(parameters)
        firsts = np.flatnonzero(np.diff(frame_rows, prepend=-1))
        starts = np.ceil((firsts - 0.5).clip(0) * samples_per_frame(parameters.sample_rate))
        rows, edges = frame_rows[firsts], np.append(starts, len(residual)).astype(np.int64)

        def leftover(positions: Ints, amplitudes: Floats) -> Signal:
            noise = residual.copy()
            spread(noise, voiced, clusters, positions - lead, -amplitudes.astype(np.float32))
            return noise

        positions, amplitudes = epochs.copy(), np.sqrt(periods)
        if voiced.any():
            reach = np.minimum(_SEARCH_SECONDS * parameters.sample_rate, periods / 4).astype(
                np.int64
            )
            margin = self._weighted.shape[1]
            error = switched(leftover(positions, amplitudes), self.filters.whiteners, rows, edges)
            lowest, highest = (epochs - reach).clip(0), (epochs + reach).clip(max=len(residual) - 1)
            bounds = np.stack([lowest, highest], axis=1)
            search = (self._weighted, clusters, margin - lead, bounds)
            _optimise(np.pad(error, margin), *search, positions, amplitudes)
        noise = leftover(positions, amplitudes)
        return Decomposition(positions, amplitudes, periods, clusters, noise, rows, edges)


@vector_kernel
def _optimise(
    error: Signal,
    responses: Floats,
    clusters: Ints,
    offset: int,
    bounds: Ints,
    positions: Ints,
    amplitudes: Floats,
) -> None:
    """Take each pulse out in turn, and put it back where it lowers the weighted error most."""
    for _ in range(_SWEEPS):
        for i in range(len(positions)):
            response, energy = responses[clusters[i]], np.float32(1e-12)
            piece = error[positions[i] + offset :]
            for n in range(len(response)):
                piece[n] += np.float32(amplitudes[i]) * response[n]
                energy += response[n] * response[n]
            best = np.float32(0)
            for position in range(bounds[i, 0], bounds[i, 1] + 1):
                piece, match = error[position + offset :], np.float32(0)
                for n in range(len(response)):
                    match += piece[n] * response[n]
                if match > best:
                    best, positions[i] = match, position
            amplitudes[i] = best / energy
            piece = error[positions[i] + offset :]
            for n in range(len(response)):
                piece[n] -= np.float32(amplitudes[i]) * response[n]
