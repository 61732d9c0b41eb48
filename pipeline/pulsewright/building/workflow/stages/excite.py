"""The excite stage: what each excitation learns about each cluster."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.workflow.stages.aligned import files_of
from pulsewright.building.workflow.stages.checkpoints import Clustered, read_clusters, read_trees
from pulsewright.building.workflow.stages.speech import StoredSpeech
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import samples_in
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, Recording
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.states import phone_frames
from pulsewright.speaking.model.streams import EPOCHS, PHONES, RESIDUAL, SPECTRUM


@dataclass(frozen=True)
class AlignedCorpus:
    speech: StoredSpeech
    sample_rate: int
    clusters: dict[str, Clustered]
    has_phones: bool = False
    """Whether the recordings come with the `phones` stream."""

    def recordings(
        self, features: list[Path], workers: Workers, doing: str = ""
    ) -> Iterator[Recording]:
        """Those of the shard that `features` are of."""
        measured, rate = read_features(features), self.sample_rate
        closures, residuals = measured.pop(EPOCHS, {}), measured.pop(RESIDUAL, {})
        for name in workers.track([n for n in measured[SPECTRUM] if n in self.clusters], doing):
            start, leaves, frames, phones = self.clusters[name]
            clusters = np.repeat(leaves, frames)
            streams = {key: each[name][start:][: len(clusters)] for key, each in measured.items()}
            if self.has_phones:
                streams[PHONES] = phone_frames(phones, frames)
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
                partial(lambda cut, name: cut(self.speech[name]), excerpt, name),
            )


def _excerpt(first: int, length: int, sign: int, signal: Signal) -> Signal:
    piece = signal[first : first + length].astype(np.float64)
    return sign * np.pad(piece, (0, length - len(piece)))


def _corpus(speech: Path, clusters: Path, method: Excitation) -> AlignedCorpus:
    """One shard, given the clusters of its batch."""
    has_phones = PHONES in method.needs
    return AlignedCorpus(
        StoredSpeech(speech), method.sample_rate, read_clusters(clusters), has_phones
    )


def gather_shard(
    *,
    speech: Path,
    clusters: Path,
    trees: Path,
    features: list[Path],
    foundations: list[Path],
    excitation: str,
    settings: dict[str, Any],
    sample_rate: int,
    statistics: Path,
    workers: Workers,
) -> None:
    method, tree = make_trainer(excitation, settings, sample_rate), read_trees(trees)[SPECTRUM]
    recordings = _corpus(speech, clusters, method).recordings(features, workers, excitation)
    write_archive(statistics, method.gather(recordings, tree, _joined(foundations)))


def fit_excitation(
    *,
    speech: list[Path],
    statistics: list[Path],
    clusters: list[Path],
    trees: Path,
    features: list[Path],
    foundations: list[Path],
    excitation: str,
    settings: dict[str, Any],
    sample_rate: int,
    learned: Path,
    workers: Workers,
) -> None:
    """Fit the first round's statistics, and run any further rounds until the fit has settled.

    `speech`, `statistics` and `clusters` each name a file for every shard.
    """
    method, tree = make_trainer(excitation, settings, sample_rate), read_trees(trees)[SPECTRUM]
    shards = [*zip(speech, clusters, strict=True)]

    def gather(so_far: Arrays, shard: tuple[Path, Path]) -> Arrays:
        own = files_of([shard[0].stem], features)
        return method.gather(_corpus(*shard, method).recordings(own, workers), tree, so_far)

    base = _joined(foundations)
    own = method.fit(_merged(method, map(read_arrays, statistics)), tree, base)
    while not method.has_settled(base | own):
        gathered = workers.imap(partial(gather, base | own), shards, excitation)
        own = method.fit(_merged(method, gathered), tree, base | own)
    write_archive(learned, own, {"excitation": excitation})


def _merged(method: Excitation, shards: Iterator[Arrays]) -> Arrays:
    """Two at a time, so that memory does not grow with their number."""
    return reduce(
        lambda sofar, shard: method.merge([sofar, shard]), shards, method.merge([next(shards)])
    )


def _joined(paths: list[Path]) -> Arrays:
    return {name: array for path in paths for name, array in read_arrays(path).items()}
