"""Closed-loop training (Maia et al. 2007) improves the pulses and the filters by turns.

A voiced filter is longer than a state, so neighbouring clusters' responses overlap, and all of
them are one least-squares problem. Only its gradient needs the residual. Its curvature needs just
the pulses and the states' times, so conjugate gradients solve it without reading the corpus again.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse.linalg import LinearOperator, cg

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.filter_kernels import collect, spread
from pulsewright.dsp.grains import add_rows
from pulsewright.dsp.lpc_kernels import levinson
from pulsewright.dsp.units import even_samples, rounded, samples_per_frame
from pulsewright.methods.state_filter.excitation import Coloured, Filtered, Filters, StateFilter
from pulsewright.methods.state_filter.training import analysis_kernels as kernels
from pulsewright.speaking.excitation.interface import Illustration, Recording, by_name, concatenated
from pulsewright.speaking.model.trees import Trees

_SEARCH_SECONDS = 0.001  # An epoch is seldom further than this from the best place for its pulse.
_SWEEPS = 2  # A second sweep lets each pulse allow for its neighbours' moves.
_SOLVER_STEPS = 10  # The next round goes on from here, so the solver need not converge.
_SETTLED_GAIN = 0.005  # Rounds end when a sample's log likelihood gains less than this.
_WHITENING_FLOOR = 1e-4  # This is 40 dB down, so that an empty band gets no endless weight.
_PERIOD_WITHOUT_PULSES = 100.0  # A corpus with no voiced frame gets a typical period, in samples.
_DRAWN_SIZE = 1024  # A transform of this size draws a smooth curve.
_SUMS = ("gradient", "correlations", "samples", "moves", "error")


class Decomposition(NamedTuple):
    """The first four have a value for each pulse. `noise` is the residual less the voiced part."""

    positions: Ints
    amplitudes: Floats
    periods: Floats
    clusters: Ints
    noise: Signal
    rows: Ints
    """Each stretch between `edges` has this row of the whiteners."""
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
        spread(noise, voiced, clusters, positions - lead, -amplitudes)
        return noise

    for _ in range(_SWEEPS if voiced.any() else 0):
        responses = kernels.whitened_responses(shapes, positions - lead, whiteners, rows, edges)
        white = kernels.switched(leftover(), whiteners, rows, edges, False)
        error = np.pad(white, (lead, responses.shape[1]))
        kernels.optimise_pulses(error, responses, bounds, positions, amplitudes)
    return Decomposition(positions, amplitudes, periods, clusters, leftover(), rows, edges)


class FilteredTrainer(Filtered):
    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        return decompose(recording, Filters.of(learned)).positions


class ColouredTrainer(FilteredTrainer, Coloured):
    """It learns nothing of its own."""


class StateFilterTrainer(FilteredTrainer, StateFilter):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        """Return the `_SUMS`, and the pulses and stretches of all recordings end to end."""
        filters, lists = self._so_far(learned, clusters), []
        lead = filters.voiced.shape[1] // 2
        gradient, correlations = np.zeros(filters.voiced.shape), np.zeros(filters.whiteners.shape)
        samples, moves, error = np.zeros(len(correlations)), np.zeros(len(gradient)), 0.0
        for recording in recordings:
            assert recording.epochs is not None
            found = decompose(recording, filters)
            white, back = _weighted(found.noise, filters, found.rows, found.edges)
            collect(back, gradient, found.clusters, found.positions - lead, found.amplitudes)
            kernels.add_autocorrelations(found.noise, correlations, found.rows, found.edges)
            np.add.at(samples, found.rows, np.diff(found.edges))
            np.add.at(moves, found.clusters, found.positions - recording.epochs)
            error += np.square(white, dtype=np.float64).sum()
            own = {n: each for n, each in found._asdict().items() if n != "noise"}
            own |= {f"{n}/sizes": np.array([len(each)]) for n, each in own.items()}
            lists.append({n: each.astype(f"{each.dtype.kind}4") for n, each in own.items()})
        sums = (gradient, correlations, samples, moves, np.array(error))
        return dict(zip(_SUMS, sums, strict=True)) | concatenated(lists)

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        columns = by_name(shards).items()
        return {n: np.sum(each, 0) if n in _SUMS else np.concatenate(each) for n, each in columns}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """Each cluster leans towards its parent, as if that had given `parent_periods` more."""
        before, prior = self._so_far(learned, clusters), max(self.settings.parent_periods, 1e-3)
        periods, samples = statistics["periods"], statistics["samples"]
        period = float(periods.mean(dtype=np.float64)) if len(periods) else _PERIOD_WITHOUT_PULSES
        halves = zip(np.split(statistics["correlations"], 2), np.split(samples, 2), strict=True)
        means = np.vstack([clusters.borrowed_means(*half, prior * period) for half in halves])
        means[:, 0] = means[:, 0] * (1 + _WHITENING_FLOOR) + _WHITENING_FLOOR
        polynomials = levinson(means)
        whiteners = polynomials / np.sqrt((polynomials * means).sum(axis=1, keepdims=True))
        voiced = _voiced(statistics, before, clusters, prior, period).astype(np.float32)
        log_gains = np.log(before.whiteners[:, 0].astype(np.float64))
        log_likelihood = (samples @ log_gains - statistics["error"] / 2) / samples.sum()
        history = [*learned.get("log_likelihoods", ()), log_likelihood - np.log(2 * np.pi) / 2]
        return {
            "voiced": voiced.astype(np.float16),
            "whiteners": whiteners.astype(np.float32),
            "mean_period": np.array([period]),
            "log_likelihoods": np.array(history),
        }

    def has_settled(self, learned: Arrays) -> bool:
        history = learned["log_likelihoods"]
        is_level = len(history) > 2 and history[-1] - history[-2] < _SETTLED_GAIN
        return is_level or len(history) >= self.settings.max_rounds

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
        if learned:
            return Filters.of(learned)
        lengths = (self.settings.voiced_ms, self.settings.unvoiced_ms)
        voiced, unvoiced = (even_samples(ms, self.sample_rate) + 1 for ms in lengths)
        whiteners = np.eye(1, unvoiced, dtype=np.float32).repeat(2 * clusters.leaf_count, axis=0)
        return Filters(np.zeros((clusters.leaf_count, voiced), dtype=np.float32), whiteners)


def _weighted(signal: Signal, filters: Filters, rows: Ints, edges: Ints) -> tuple[Signal, Signal]:
    """Return the signal whitened, and that taken back through the whiteners' transpose."""
    white = kernels.switched(signal, filters.whiteners, rows, edges, False)
    return white, kernels.switched(white, filters.whiteners, rows, edges, True)


def _voiced(
    statistics: Arrays, filters: Filters, trees: Trees, prior: float, period: float
) -> Floats:
    """Solve for the voiced filters. `prior` is in periods, and `period` in samples."""
    amplitudes, clusters = statistics["amplitudes"], statistics["clusters"]
    current, (count, taps) = filters.voiced.astype(np.float64), filters.voiced.shape
    pulse_counts = np.bincount(clusters, minlength=count)
    size = 1 << (taps + filters.whiteners.shape[1]).bit_length()
    weights = abs(np.fft.rfft(filters.whiteners[:count].astype(np.float64), size)) ** 2
    pull = prior * period * weights.mean(axis=1, keepdims=True)
    # This would be the curvature at each frequency if no two responses overlapped.
    alone = np.bincount(clusters, amplitudes**2, count)[:, None] * weights + pull

    def inherited(voiced: Floats) -> Floats:
        return trees.parent_means(pulse_counts[:, None] * voiced, pulse_counts, prior)

    def operator(apply: Callable[[Floats], Floats]) -> LinearOperator:
        shape = (current.size, current.size)
        return LinearOperator(shape, lambda x: apply(x.reshape(count, taps)).ravel(), dtype=float)

    def precondition(rows: Floats) -> Floats:
        return np.fft.irfft(np.fft.rfft(rows, size) / alone)[:, :taps]

    parents = inherited(current)
    curvature = operator(lambda rows: _curvature(rows, statistics, filters) + pull * rows)
    gradient = (statistics["gradient"] + pull * (parents - current)).ravel()
    step, _ = cg(curvature, gradient, rtol=1e-3, maxiter=_SOLVER_STEPS, M=operator(precondition))
    voiced = current + step.reshape(count, taps)
    voiced += precondition(pull * (inherited(voiced) - parents))
    # A filter can slide one way while its pulses slide the other. In synthesis that would be a
    # jump in phase between clusters, so each is put back to where its pulses average on the epochs.
    moves = rounded(statistics["moves"] / (pulse_counts + prior))
    slid, voiced = voiced, np.zeros((count, taps))
    for row in range(count):
        add_rows(voiced[row], slid[[row]], moves[[row]])
    # A pulse in synthesis is as high as the root of its period; the filter takes the excess.
    excess = np.bincount(clusters, amplitudes / np.sqrt(statistics["periods"]), count)
    return voiced * ((excess + prior) / (pulse_counts + prior))[:, None]


def _curvature(step: Floats, statistics: Arrays, filters: Filters) -> Floats:
    """Multiply `step` by the normal matrix: speak its pulses, weight them, and take them back."""
    product, lead = np.zeros(step.shape), step.shape[1] // 2
    names = ("clusters", "positions", "amplitudes", "rows", "edges")
    recordings = (np.split(statistics[n], np.cumsum(statistics[f"{n}/sizes"])[:-1]) for n in names)
    for clusters, positions, amplitudes, rows, edges in zip(*recordings, strict=True):
        signal = np.zeros(edges[-1])
        spread(signal, step, clusters, positions - lead, amplitudes)
        _, back = _weighted(signal, filters, rows, edges)
        collect(back, product, clusters, positions - lead, amplitudes)
    return product
