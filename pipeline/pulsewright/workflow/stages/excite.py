"""The excite stage: what each excitation learns about each cluster."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.arrays import Arrays, Ints, Signal
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.audio import read_speech
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import samples_in
from pulsewright.excitation.interface import Parameters, Recording
from pulsewright.excitation.registry import make_excitation
from pulsewright.features.names import EPOCHS, RESIDUAL, SPECTRUM
from pulsewright.features.store import read_features
from pulsewright.labels.matching import Matcher
from pulsewright.model.trees import Trees
from pulsewright.workflow.stages.checkpoints import (
    read_alignment,
    read_clusters,
    read_streams,
    read_survey,
    write_clusters,
)


@dataclass(frozen=True)
class AlignedCorpus:
    manifest: Manifest
    sample_rate: int
    clusters: dict[str, tuple[int, Ints]]
    """For each recording, the first frame that was trained on, and each frame's cluster."""

    def recordings(
        self, features: list[Path], workers: Workers, doing: str = ""
    ) -> Iterator[Recording]:
        """Those of the shard that `features` are of."""
        measured, rate = read_features(features), self.sample_rate
        closures, residuals = measured.pop(EPOCHS, {}), measured.pop(RESIDUAL, {})
        paths = {entry.id: self.manifest.path(entry.audio) for entry in self.manifest.entries}
        for name in workers.track([n for n in measured[SPECTRUM] if n in self.clusters], doing):
            start, clusters = self.clusters[name]
            streams = {key: each[name][start:][: len(clusters)] for key, each in measured.items()}
            parameters = Parameters(rate, mel_warping(rate), streams, clusters)
            first, length = samples_in(start, rate), parameters.sample_count
            sign, epochs = (
                (closures[name][0], closures[name][1:] - first) if closures else (1, None)
            )
            excerpt = partial(_excerpt, first, length, int(sign))
            yield Recording(
                parameters,
                None if epochs is None else epochs[(epochs >= 0) & (epochs < length)],
                excerpt(residuals[name]) if residuals else None,
                partial(lambda cut, path: cut(read_speech(path, rate)), excerpt, paths[name]),
            )


def _excerpt(first: int, length: int, sign: int, signal: Signal) -> Signal:
    piece = signal[first : first + length].astype(np.float64)
    return sign * np.pad(piece, (0, length - len(piece)))


def find_clusters(
    *, alignment: Path, survey: Path, streams: Path, clusters: Path, workers: Workers
) -> None:
    """The leaf of the spectrum's trees at each frame of the Viterbi alignment."""
    trees, matcher = _cluster_trees(streams), Matcher(read_survey(survey).questions)
    excerpts, aligned = read_alignment(alignment)
    found = {}
    for excerpt, boundaries in zip(
        workers.track(excerpts, "clusters"), aligned.boundaries, strict=True
    ):
        leaves = trees.leaves(matcher.answers(excerpt.contexts))
        found[excerpt.id] = (excerpt.start, np.repeat(leaves, np.diff(boundaries)))
    write_clusters(clusters, found)


def gather_shard(
    *,
    manifest: Manifest,
    clusters: Path,
    streams: Path,
    features: list[Path],
    foundations: list[Path],
    excitation: str,
    settings: dict[str, Any],
    sample_rate: int,
    statistics: Path,
    workers: Workers,
) -> None:
    corpus = AlignedCorpus(manifest, sample_rate, read_clusters(clusters))
    method, trees = make_excitation(excitation, settings, sample_rate), _cluster_trees(streams)
    recordings = corpus.recordings(features, workers, excitation)
    write_archive(statistics, method.gather(recordings, trees, _joined(foundations)))


def fit_excitation(
    *,
    manifest: Manifest,
    statistics: list[Path],
    clusters: Path,
    streams: Path,
    features: list[Path],
    foundations: list[Path],
    excitation: str,
    settings: dict[str, Any],
    sample_rate: int,
    learned: Path,
    workers: Workers,
) -> None:
    """Fit the shards' statistics; then, if need be, gather again, a shard in each thread."""
    corpus = AlignedCorpus(manifest, sample_rate, read_clusters(clusters))
    method, trees = make_excitation(excitation, settings, sample_rate), _cluster_trees(streams)
    shards = [[path for path in features if path.stem == each.stem] for each in statistics]
    base = _joined(foundations)
    own: Arrays = {}

    def gather(shard: list[Path]) -> Arrays:
        return method.gather(corpus.recordings(shard, Workers()), trees, base | own)

    gathered = [read_arrays(path) for path in statistics]
    for number in count(2):
        own = method.fit(method.merge(gathered), trees, base | own)
        if method.has_settled(base | own):
            break
        gathered = workers.map(gather, shards, f"{excitation}, round {number}")
    write_archive(learned, own, {"excitation": excitation})


def _cluster_trees(streams: Path) -> Trees:
    return read_streams(streams)[SPECTRUM].trees


def _joined(paths: list[Path]) -> Arrays:
    return {name: array for path in paths for name, array in read_arrays(path).items()}
