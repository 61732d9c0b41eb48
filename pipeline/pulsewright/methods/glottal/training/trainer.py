"""Glottal pulses are sampled from the recordings (Raitio et al. 2011, section 2.1), and pruned."""

import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Signal, offsets
from pulsewright.building.analysis.closures import find_gcis
from pulsewright.building.analysis.glottal import flow_derivative
from pulsewright.dsp.filters import high_passed
from pulsewright.methods.glottal import pulses as stored
from pulsewright.methods.glottal.excitation import Glottal, PulseLibrary, SinglePulse
from pulsewright.methods.glottal.pulses import Pulses
from pulsewright.speaking.excitation.interface import Illustration, Recording, concatenated
from pulsewright.speaking.model.streams import ENERGY, HNR, TRACT
from pulsewright.speaking.model.trees import Trees

# A pulse is broken if it is this far off two periods, or if its closure is that far off centre.
_LENGTH_TOLERANCE, _OFF_CENTRE_TOLERANCE = 0.05, 0.1
_USUAL_SIZE = 12000  # The paper's 23,000 pulses measure no better (docs/excitations.md).
_USUAL_MINUTES = 15.0  # Even a low voice has four times that many pulses in so much speech.
_MOST_SAMPLES = 2_400_000  # Long pulses must not make the voice larger than short ones do.
_POOL_PER_CANDIDATE = 4  # A pool must be larger than the candidates, or the target has no say.
_DRAWN = 6  # More pulses than this would crowd a panel.


class PulseSampler(Glottal):
    @property
    def enough_minutes(self) -> float:  # type: ignore[override]
        return _USUAL_MINUTES * max(1, self.most_pulses() / _USUAL_SIZE)

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        return self.merge([pulses_of(each).to_arrays() for each in recordings])

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        whole = concatenated(shards)
        return pruned(Pulses.of(whole), self.most_pulses()).to_arrays() if whole else {}

    def most_pulses(self) -> int:
        return 5000  # These are plenty to choose a single pulse from.


class SinglePulseTrainer(PulseSampler, SinglePulse):
    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """Of the louder, cleaner and somewhat longer pulses, keep the one most like the mean."""
        if len(pulses := Pulses.of(statistics)) == 0:
            return statistics
        energy, hnr = pulses.described(ENERGY)[:, 0], pulses.described(HNR).mean(axis=1)
        shortest, longest = np.percentile(pulses.lengths, [50, 85])
        merits = [energy >= 0, hnr >= np.percentile(hnr, 75)]
        merits += [pulses.lengths >= shortest, pulses.lengths <= longest]
        likeness = pulses.outlines @ pulses.outlines.mean(axis=0)
        return pulses.take(np.lexsort((likeness, np.sum(merits, axis=0)))[-1:]).to_arrays()

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        if len(pulse := Pulses.of(learned)) == 0:
            return []
        ms, rows = pulse.centred(self.sample_rate)
        return [Illustration("The glottal flow derivative, for all phones.", "ms", ms, rows[None])]


class PulseLibraryTrainer(PulseSampler, PulseLibrary):
    def most_pulses(self) -> int:
        return self.settings.size or _USUAL_SIZE

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        pulses, least = Pulses.of(statistics), _POOL_PER_CANDIDATE * self.settings.candidates
        if self.settings.size is None and len(pulses.samples) > _MOST_SAMPLES:
            pulses = pruned(pulses, len(pulses) * _MOST_SAMPLES // len(pulses.samples))
        deviations = pulses.descriptions.std(axis=0) if len(pulses) else np.zeros(1)
        return pulses.to_arrays() | {
            "pools": pools(pulses.clusters, clusters, least),
            "deviations": np.maximum(deviations, np.ones(pulses.descriptions.shape[1])),
        }

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        if len(pulses := Pulses.of(learned)) == 0:
            return []
        first, stop = learned["pools"][clusters].T
        chosen = np.linspace(first, stop - 1, _DRAWN, dtype=np.int64).T.ravel()
        ms, rows = pulses.take(chosen).centred(self.sample_rate)
        panels = rows.reshape(len(clusters), _DRAWN, -1)
        return [Illustration("Some of the pulses that it chooses from.", "ms", ms, panels)]


def pulses_of(recording: Recording) -> Pulses:
    """Return every whole pulse of one recording."""
    parameters, epochs = recording.parameters, recording.epochs
    assert epochs is not None
    rate = parameters.sample_rate
    source = flow_derivative(high_passed(recording.samples, rate), rate, parameters.streams[TRACT])
    marks = find_gcis(source, epochs, parameters.periods_at(epochs))
    whole = 1 + np.flatnonzero(is_whole(marks, parameters.periods_at(marks), len(source)))
    starts, stops = (np.ceil(marks[whole + side]).astype(np.int64) for side in (-1, 1))
    lengths, closures = stops - starts, marks[whole] - starts
    samples, outlines = _cut(source, starts, closures, lengths)
    pulses = Pulses(
        np.rint(samples * stored.SAMPLE_STEPS).astype(np.int16),
        lengths.astype(np.int16),
        closures.astype(np.float32),
        parameters.clusters_at(marks[whole]).astype(np.int32),
        stored.describe(parameters, marks)[whole],
        np.rint(outlines * stored.OUTLINE_STEPS).astype(np.int8),
    )
    return pulses.take(np.flatnonzero(outlines.any(axis=1)))


def _cut(source: Signal, starts: Ints, closures: Floats, lengths: Ints) -> tuple[Floats, Floats]:
    """Return Hann-windowed pulses of unit energy: end to end, and each stretched to one length."""
    count, points = len(starts), stored.OUTLINE_SAMPLES
    rows, before = np.arange(count).repeat(lengths), closures.repeat(lengths)
    steps = np.arange(len(rows)) - offsets(lengths)[:-1].repeat(lengths)
    phases = (steps - before) / np.where(steps < before, before, lengths.repeat(lengths) - before)
    windows = np.cos(np.pi / 2 * phases, dtype=np.float32) ** 2
    samples = source[starts.repeat(lengths) + steps] * windows
    # Each sample is shared between the two nearest points of the outline.
    places, outlines = points // 2 * (1 + phases), np.zeros((count, points))
    left = np.minimum(places.astype(np.int64), points - 1)
    for point, share in ((left, 1 + left - places), (left + 1, places - left)):
        np.add.at(outlines.ravel(), rows * points + np.minimum(point, points - 1), samples * share)
    outlines /= np.sqrt(np.square(outlines).sum(axis=1, keepdims=True) + 1e-30)
    return samples / np.sqrt(np.bincount(rows, samples**2) + 1e-30)[rows], outlines


def is_whole(closures: Floats, periods: Floats, sample_count: int) -> Bools:
    """Tell for each closure but the outer two whether the pulse around it is whole.

    It is broken if a closure was missed or misplaced, or if voicing stops within it.
    """
    before, after, both = np.diff(closures[:-1]), np.diff(closures[1:]), 2 * periods[1:-1]
    return (
        (abs(before + after - both) <= _LENGTH_TOLERANCE * both)
        & (abs(before - after) <= _OFF_CENTRE_TOLERANCE * both)
        & (closures[:-2] >= 0)
        & (closures[2:] < sample_count)
    )


def pruned(pulses: Pulses, size: int) -> Pulses:
    """Keep at most `size`, in the order of their clusters, which take one each by turns.

    Within a cluster the order is that of a checksum: as good as random, and such that pruning each
    shard first changes nothing.
    """
    lots = np.array([zlib.crc32(row.tobytes()) for row in pulses.outlines], dtype=np.int64)
    order = np.lexsort((lots, pulses.clusters))
    clusters = pulses.clusters[order]
    turns = np.arange(len(order)) - np.searchsorted(clusters, clusters)
    return pulses.take(order[np.sort(np.lexsort((lots[order], turns))[:size])])


def pools(clusters: Ints, trees: Trees, least: int) -> Ints:
    """Return, for each leaf, the range of the sorted `clusters` in which to look for a pulse.

    It is that of the lowest node above the leaf that has `least` pulses, or else all of them.
    """
    leaves = np.arange(trees.leaf_count)
    own = np.searchsorted(clusters, np.column_stack([leaves, leaves + 1]))
    # Nodes come first and leaves go backwards, so that a link is an index as it stands.
    ranges = np.vstack([np.zeros((len(trees.questions), 2), dtype=np.int64), own[::-1]])
    for node in reversed(range(len(trees.questions))):
        ranges[node] = ranges[trees.branches[node]].min(), ranges[trees.branches[node]].max()
    for node, links in enumerate([trees.roots, *trees.branches], start=-1):
        inherited = ranges[node] if node >= 0 else np.array([0, len(clusters)])
        ranges[links[np.diff(ranges[links])[:, 0] < least]] = inherited
    return ranges[::-1][: trees.leaf_count]
