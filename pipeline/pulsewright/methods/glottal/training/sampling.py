"""Sampling glottal pulses from recordings (Raitio et al. 2011, section 2.1), and pruning them."""

import zlib
from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints
from pulsewright.building.analysis.gci import find_gcis
from pulsewright.building.analysis.iaif import flow_derivative
from pulsewright.methods.glottal.pulses import (
    OUTLINE_SAMPLES,
    OUTLINE_STEPS,
    SAMPLE_STEPS,
    Pulses,
    describe,
)
from pulsewright.methods.glottal.training.sampling_kernels import cut_pulses
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.streams import ENERGY, HNR, TRACT
from pulsewright.speaking.model.trees import Trees

_LENGTH_TOLERANCE = 0.05
_OFF_CENTRE_TOLERANCE = 0.1


def sample_pulses(recordings: Iterable[Recording], size: int) -> Arrays:
    return merged([pulses_of(each).to_arrays() for each in recordings], size)


def merged(parts: Sequence[Arrays], size: int) -> Arrays:
    """Nothing, if every part is nothing: a shard may have had all its recordings left out."""
    present = [part for part in parts if part]
    return pruned(Pulses.joined(present), size).to_arrays() if present else {}


def pulses_of(recording: Recording) -> Pulses:
    """Every whole pulse of one recording."""
    parameters, epochs = recording.parameters, recording.epochs
    assert epochs is not None
    source = flow_derivative(recording.samples, parameters.sample_rate, parameters.streams[TRACT])
    marks = find_gcis(source, epochs, parameters.periods_at(epochs))
    whole = 1 + np.flatnonzero(is_whole(marks, parameters.periods_at(marks), len(source)))
    starts, stops = (np.ceil(marks[whole + side]).astype(np.int64) for side in (-1, 1))
    lengths, closures = stops - starts, marks[whole] - starts
    samples, outlines = cut_pulses(source, starts, closures, lengths, OUTLINE_SAMPLES)
    pulses = Pulses(
        np.rint(samples * SAMPLE_STEPS).astype(np.int16),
        lengths.astype(np.int16),
        closures.astype(np.float32),
        parameters.clusters_at(marks[whole]).astype(np.int32),
        describe(parameters, marks)[whole],
        np.rint(outlines * OUTLINE_STEPS).astype(np.int8),
    )
    return pulses.take(np.flatnonzero(outlines.any(axis=1)))


def is_whole(closures: Floats, periods: Floats, sample_count: int) -> Bools:
    """For each closure but the outer two, whether the pulse around it is whole.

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
    """At most `size`, in the order of their clusters, which take one each by turns.

    Within a cluster the order is that of a checksum: as good as random, and such that pruning each
    shard first changes nothing.
    """
    lots = np.array([zlib.crc32(row.tobytes()) for row in pulses.outlines], dtype=np.int64)
    order = np.lexsort((lots, pulses.clusters))
    clusters = pulses.clusters[order]
    turns = np.arange(len(order)) - np.searchsorted(clusters, clusters)
    return pulses.take(order[np.sort(np.lexsort((lots[order], turns))[:size])])


def most_typical(pulses: Pulses) -> Pulses:
    """Of the louder, cleaner and somewhat longer pulses, the one most like the mean of all."""
    if len(pulses) == 0:
        return pulses
    energy, hnr = pulses.described(ENERGY)[:, 0], pulses.described(HNR).mean(axis=1)
    shortest, longest = np.percentile(pulses.lengths, [50, 85])
    merits = [energy >= 0, hnr >= np.percentile(hnr, 75), pulses.lengths >= shortest]
    merits.append(pulses.lengths <= longest)
    likeness = pulses.outlines @ pulses.outlines.mean(axis=0)
    return pulses.take(np.lexsort((likeness, np.sum(merits, axis=0)))[-1:])


def pools(clusters: Ints, trees: Trees, least: int) -> Ints:
    """For each leaf, the range of the sorted `clusters` in which to look for a pulse.

    It is that of the lowest node above the leaf that has `least` pulses, or else all of them.
    """
    leaves = np.arange(trees.leaf_count)
    own = np.searchsorted(clusters, np.column_stack([leaves, leaves + 1]))
    # Nodes first and leaves backwards, so that a link is an index as it stands.
    ranges = np.vstack([np.zeros((len(trees.questions), 2), dtype=np.int64), own[::-1]])
    for node in reversed(range(len(trees.questions))):
        ranges[node] = ranges[trees.branches[node]].min(), ranges[trees.branches[node]].max()
    for node, links in enumerate([trees.roots, *trees.branches], start=-1):
        inherited = ranges[node] if node >= 0 else np.array([0, len(clusters)])
        ranges[links[np.diff(ranges[links])[:, 0] < least]] = inherited
    return ranges[::-1][: trees.leaf_count]
