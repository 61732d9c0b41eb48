"""In the excite stage each excitation learns about each cluster of the spectrum's trees."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial, reduce
from pathlib import Path
from typing import Any
from zlib import crc32

import numpy as np

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.arrays import Arrays, Bools, Floats, Signal
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.statistics import Utterance
from pulsewright.building.training.streams import aligned_timeline
from pulsewright.building.workflow.stages.aligned import Shard
from pulsewright.building.workflow.stages.extract import StoredSpeech
from pulsewright.building.workflow.stages.label import distinct_labels
from pulsewright.building.workflow.stages.modelfiles import read_answers, read_stream, read_trees
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import samples_in
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.global_variance import widened
from pulsewright.speaking.model.states import phone_codes, phone_frames
from pulsewright.speaking.model.streams import EPOCHS, PHONES, RESIDUAL, SPECTRUM


def store_clusters(
    scripts: Path, answer_file: Path, trees: Path, clusters: Path, workers: Workers
) -> None:
    """Write the cluster of each state of a batch's labels, and the code of each label's phone."""
    leaves = read_answers(answer_file).tying(read_trees(trees))[SPECTRUM]
    table = {"leaves": leaves, "phones": phone_codes(distinct_labels(scripts))}
    write_archive(clusters, {name: each.astype(np.int32) for name, each in table.items()})


def read_recordings(
    speech: Path,
    aligned: Path,
    clusters: Path,
    features: list[Path],
    *,
    one_in: int = 1,
    has_phones: bool = False,
    predict: Callable[[Utterance], Floats] | None = None,
) -> Iterator[Recording]:
    """Yield the recordings of one shard, or one in so many, given the clusters of its batch."""
    stored, table = StoredSpeech(speech), read_arrays(clusters)
    rate = stored.sample_rate
    measured = read_features(path for path in features if path.stem == speech.stem)
    closures, residuals = measured.pop(EPOCHS, {}), measured.pop(RESIDUAL, {})
    for name, start, _, utterance in Shard.read(aligned):
        if crc32(name.encode(errors="replace")) % one_in:  # The choice does not depend on shards.
            continue
        frames = np.diff(utterance.boundaries).astype(np.int32)
        leaves = np.repeat(table["leaves"][utterance.labels].ravel(), frames)
        streams = {key: each[name][start:][: len(leaves)] for key, each in measured.items()}
        if has_phones:
            streams[PHONES] = phone_frames(table["phones"][utterance.labels], frames)
        parameters = Parameters(rate, mel_warping(rate), streams, leaves)
        first, length = samples_in(start, rate), parameters.sample_count
        sign, epochs = 1, None
        if closures:
            sign, epochs = closures[name][0], closures[name][1:] - first
            epochs = epochs[(epochs >= 0) & (epochs < length)]
        excerpt = partial(_excerpt, name, first, length, int(sign))
        residual = excerpt(residuals) if residuals else None
        predicted = predict(utterance) if predict else None
        yield Recording(parameters, epochs, residual, partial(excerpt, stored), predicted)


def _predicted_mcep(stream: TiedStream, answers: Bools, utterance: Utterance) -> Floats:
    """Generate a sentence's spectrum with its recorded durations, and scale its variance."""
    timeline = aligned_timeline(utterance, answers)
    likeliest, spread = timeline.equations(stream).solve(), stream.global_variance
    return widened(likeliest, timeline.speech, spread) if spread else likeliest


def _excerpt(name: str, first: int, length: int, sign: int, by_id: Mapping[str, Signal]) -> Signal:
    piece = by_id[name][first : first + length].astype(np.float64)
    return sign * np.pad(piece, (0, length - len(piece)))


class _Learner:
    """An excitation learns from these files. The first three lists have a path for each shard.

    `predictor` is the spectrum's stream and the first batch's answers, if it needs predictions.
    `minutes` is the length of all the shards that it learns from.
    """

    def __init__(
        self,
        speech: list[Path],
        aligned: list[Path],
        clusters: list[Path],
        features: list[Path],
        prerequisites: list[Path],
        predictor: list[Path],
        trees: Path,
        excitation: str,
        settings: dict[str, Any],
        minutes: int,
    ) -> None:
        self.method = make_trainer(excitation, settings, StoredSpeech(speech[0]).sample_rate)
        self.one_in = max(1, int(minutes / self.method.enough_minutes))
        self.tree, self.features = read_trees(trees)[SPECTRUM], features
        self.predict = None
        if predictor:
            (_, stream), answers = read_stream(predictor[0]), read_answers(predictor[1]).answers
            self.predict = partial(_predicted_mcep, stream, answers)
        self.shards = [
            (s, a / s.name, c) for s, a, c in zip(speech, aligned, clusters, strict=True)
        ]
        self.base = {key: each for path in prerequisites for key, each in read_arrays(path).items()}

    def gather(self, learned: Arrays, shard: tuple[Path, Path, Path]) -> Arrays:
        phones = PHONES in self.method.needs
        recordings = read_recordings(
            *shard, self.features, one_in=self.one_in, has_phones=phones, predict=self.predict
        )
        return self.method.gather(recordings, self.tree, self.base | learned)

    def fit(self, learned: Arrays, shards: Iterator[Arrays]) -> Arrays:
        """Fit the shards' statistics, merging two at a time so that memory does not grow."""
        merge = self.method.merge
        merged = reduce(lambda *both: merge([*both]), shards, merge([next(shards)]))
        return self.method.fit(merged, self.tree, self.base | learned)


def gather_shard(gathered: Path, workers: Workers, **inputs: Any) -> None:
    learner = _Learner(**inputs)
    write_archive(gathered, learner.gather({}, *learner.shards))


def fit_excitation(gathered: list[Path], learned: Path, workers: Workers, **inputs: Any) -> None:
    """Fit the first round's statistics, and run any further rounds until the fit has settled."""
    learner, name = _Learner(**inputs), inputs["excitation"]
    own = learner.fit({}, map(read_arrays, gathered))
    while not learner.method.has_settled(learner.base | own):
        own = learner.fit(own, workers.imap(partial(learner.gather, own), learner.shards, name))
    write_archive(learned, own, {"excitation": name})
