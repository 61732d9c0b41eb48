"""Closed-loop training (Maia et al. 2007): one round's statistics, and better filters.

A voiced filter is longer than a state, so neighbouring clusters' responses overlap, and all of
them are one least-squares problem. Only its gradient needs the residual. Its curvature needs just
the pulses and the states' times, so conjugate gradients solve it without reading the corpus again.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from scipy.sparse.linalg import LinearOperator, cg

from pulsewright.base.arrays import Arrays, Floats
from pulsewright.dsp.fir_kernels import switched, switched_transposed
from pulsewright.dsp.grains_kernels import collect, spread
from pulsewright.dsp.lpc import whiteners_of
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.methods.state_filter.training.analysis import decompose
from pulsewright.methods.state_filter.training.analysis_kernels import add_autocorrelations
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

# Each holds all recordings' values end to end; `sizes` has each one's pulse and stretch counts.
_LISTS = {
    "positions": np.int32,
    "amplitudes": np.float32,
    "periods": np.float32,
    "clusters": np.int32,
    "rows": np.int32,
    "ends": np.int32,
    "sizes": np.int32,
}
_SOLVER_STEPS = 10
_PERIOD_WITHOUT_PULSES = 100.0


def untrained(cluster_count: int, voiced_order: int, unvoiced_order: int) -> Filters:
    whiteners = np.zeros((2 * cluster_count, unvoiced_order + 1), dtype=np.float32)
    whiteners[:, 0] = 1
    return Filters(np.zeros((cluster_count, voiced_order + 1), dtype=np.float32), whiteners)


def gather(recordings: Iterable[Recording], filters: Filters) -> Arrays:
    lead = filters.voiced.shape[1] // 2
    gradient, correlations = np.zeros(filters.voiced.shape), np.zeros(filters.whiteners.shape)
    samples, moves, error = np.zeros(len(correlations)), np.zeros(len(gradient)), 0.0
    lists = [[np.zeros(0, kind)] for kind in _LISTS.values()]
    for recording in recordings:
        positions, amplitudes, periods, clusters, noise, rows, edges = decompose(recording, filters)
        white = switched(noise, filters.whiteners, rows, edges)
        pulled = switched_transposed(white, filters.whiteners, rows, edges)
        collect(pulled, gradient, clusters, positions - lead, amplitudes)
        add_autocorrelations(noise, correlations, rows, edges)
        np.add.at(samples, rows, np.diff(edges))
        assert recording.epochs is not None
        np.add.at(moves, clusters, positions - recording.epochs)
        error += np.square(white, dtype=np.float64).sum()
        sizes = np.array([len(positions), len(rows)])
        values = (positions, amplitudes, periods, clusters, rows, edges[1:], sizes)
        for pieces, piece in zip(lists, values, strict=True):
            pieces.append(piece.astype(pieces[0].dtype))
    sums = {"gradient": gradient, "correlations": correlations, "samples": samples, "moves": moves}
    return sums | {"error": np.array(error)} | dict(zip(_LISTS, map(np.hstack, lists), strict=True))


def merge(shards: Sequence[Arrays]) -> Arrays:
    columns = {name: [shard[name] for shard in shards] for name in shards[0]}
    return {n: np.hstack(each) if n in _LISTS else np.sum(each, 0) for n, each in columns.items()}


def log_likelihood(statistics: Arrays, filters: Filters) -> float:
    """Of the residual, for each sample, under the filters that `statistics` were gathered with."""
    samples = statistics["samples"]
    total = samples @ np.log(filters.whiteners[:, 0].astype(np.float64)) - statistics["error"] / 2
    return float(total / samples.sum() - np.log(2 * np.pi) / 2)


def mean_period(statistics: Arrays) -> float:
    periods = statistics["periods"]
    return float(periods.mean(dtype=np.float64)) if len(periods) else _PERIOD_WITHOUT_PULSES


def improve(statistics: Arrays, filters: Filters, trees: Trees, prior_periods: float) -> Filters:
    """A cluster's estimates lean towards its parent's as if that had given `prior_periods` more."""
    prior_periods = max(prior_periods, 1e-3)
    halves = zip(
        np.split(statistics["correlations"], 2), np.split(statistics["samples"], 2), strict=True
    )
    prior_samples = prior_periods * mean_period(statistics)
    correlations = np.vstack([trees.borrowed_means(*half, prior_samples) for half in halves])
    return Filters(
        _voiced(statistics, filters, trees, prior_periods).astype(np.float32),
        whiteners_of(correlations).astype(np.float32),
    )


def _voiced(statistics: Arrays, filters: Filters, trees: Trees, prior_periods: float) -> Floats:
    amplitudes, clusters = statistics["amplitudes"], statistics["clusters"]
    current, (count, taps) = filters.voiced.astype(np.float64), filters.voiced.shape
    pulse_counts = np.bincount(clusters, minlength=count)
    size = 1 << (taps + filters.whiteners.shape[1]).bit_length()
    weights = abs(np.fft.rfft(filters.whiteners[:count].astype(np.float64), size)) ** 2
    pull = prior_periods * mean_period(statistics) * weights.mean(axis=1, keepdims=True)
    # What the curvature would be at each frequency if no two responses overlapped.
    alone = np.bincount(clusters, amplitudes**2, count)[:, None] * weights + pull

    def inherited(voiced: Floats) -> Floats:
        return trees.parent_means(pulse_counts[:, None] * voiced, pulse_counts, prior_periods)

    def operator(apply: Callable[[Floats], Floats]) -> LinearOperator:
        shape = (current.size, current.size)
        return LinearOperator(
            shape, lambda flat: apply(flat.reshape(count, taps)).ravel(), dtype=float
        )

    def precondition(rows: Floats) -> Floats:
        return np.fft.irfft(np.fft.rfft(rows, size) / alone)[:, :taps]

    parents = inherited(current)
    step, _ = cg(
        operator(lambda rows: _curvature(rows, statistics, filters.whiteners) + pull * rows),
        (statistics["gradient"] + pull * (parents - current)).ravel(),
        rtol=1e-3,
        maxiter=_SOLVER_STEPS,
        M=operator(precondition),
    )
    voiced = current + step.reshape(count, taps)
    voiced += precondition(pull * (inherited(voiced) - parents))
    # A filter can slide one way while its pulses slide the other. In synthesis that would be a
    # jump in phase between clusters, so each is put back to where its pulses average on the epochs.
    moves = np.rint(statistics["moves"] / (pulse_counts + prior_periods)).astype(int)
    slid, voiced = voiced, np.zeros((count, taps))
    for row, move in enumerate(moves):
        spread(voiced[row], slid, np.array([row]), np.array([move]), np.ones(1))
    # A pulse in synthesis is as high as the root of its period; the filter takes the excess.
    excess = np.bincount(clusters, amplitudes / np.sqrt(statistics["periods"]), count)
    return voiced * ((excess + prior_periods) / (pulse_counts + prior_periods))[:, None]


def _curvature(step: Floats, statistics: Arrays, whiteners: Floats) -> Floats:
    """The normal matrix times `step`: its pulses' responses, whitened, and taken back again."""
    product, lead = np.zeros(step.shape), step.shape[1] // 2
    pulse = stretch = 0
    for pulse_count, stretch_count in statistics["sizes"].reshape(-1, 2).tolist():
        pulses, stretches = (
            slice(pulse, pulse + pulse_count),
            slice(stretch, stretch + stretch_count),
        )
        clusters, positions, amplitudes = (
            statistics[n][pulses] for n in ("clusters", "positions", "amplitudes")
        )
        rows, edges = statistics["rows"][stretches], np.append(0, statistics["ends"][stretches])
        signal = np.zeros(edges[-1])
        spread(signal, step, clusters, positions - lead, amplitudes)
        back = switched_transposed(switched(signal, whiteners, rows, edges), whiteners, rows, edges)
        collect(back, product, clusters, positions - lead, amplitudes)
        pulse, stretch = pulses.stop, stretches.stop
    return product
