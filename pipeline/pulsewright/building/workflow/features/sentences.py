"""A build's training sentences are read from its stages, with their features and their states."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from pulsewright.base.arrays import Arrays, Ints, Signal
from pulsewright.base.errors import InputError
from pulsewright.building.analysis.catalogue import Subject, measure_all
from pulsewright.building.analysis.store import read_features
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.workflow import layout
from pulsewright.building.workflow.learners import features_of
from pulsewright.building.workflow.loading import built_recipe
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.shards import hours_of, in_batches, in_shards
from pulsewright.building.workflow.stages.aligned import Shard
from pulsewright.building.workflow.stages.extract import StoredSpeech
from pulsewright.building.workflow.stages.label import distinct_labels
from pulsewright.dsp.units import frames_in
from pulsewright.speaking.model.generation import spoken_phones
from pulsewright.speaking.model.streams import EPOCHS, RESIDUAL, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice


@dataclass(frozen=True)
class MeasuredSentence:
    entry: Entry
    samples: Signal
    """These have the polarity in which the epochs are positive peaks of the residual."""
    streams: Arrays
    epochs: Ints
    contexts: list[str]
    boundaries: Ints
    """Each state starts at one of these frames, and the last state ends before the last."""
    state_clusters: Ints

    @property
    def clusters(self) -> Ints:
        """Each frame has its state's cluster, or -1 if no label covers it."""
        clusters, edges = np.full(len(self.streams[SPECTRUM]), -1), self.boundaries
        clusters[edges[0] : edges[-1]] = np.repeat(self.state_clusters, np.diff(edges))
        return clusters


@dataclass(frozen=True)
class FinishedBuild:
    folder: Path
    recipe: Recipe
    manifest: Manifest
    voice: VoiceData

    @classmethod
    def open(cls, folder: Path) -> "FinishedBuild":
        if not (folder / "manifest.json").is_file():
            cure = "Give the --out of `pulsewright build`, or one variant's folder of a sweep."
            raise InputError(f"{folder}: is not the folder of a build. {cure}")
        if not (folder / "voice.pwv").is_file():
            raise _unfinished(folder, "it has no voice.pwv")
        recipe, voice = built_recipe(folder), read_voice(folder / "voice.pwv")
        try:
            return cls(folder, recipe, Manifest.read(folder / "manifest.json"), voice)
        except ValueError as error:
            raise _unfinished(folder, "its manifest.json cannot be read") from error

    def training_sentences(self) -> Iterator[MeasuredSentence]:
        """Yield those that the voice was trained on. One shard is in memory at a time."""
        shards = in_shards(self.manifest.part("train"), 60 * self.recipe.shard_minutes)
        hours = {shard: hours_of(entries) for shard, entries in shards.items()}
        count = 0
        try:
            for batch, own in in_batches(hours, self.recipe.batch_hours).items():
                labels = distinct_labels(self.folder / layout.TIMED.format(batch=batch))
                for shard in own:
                    for sentence in self._of_shard(batch, shard, shards[shard], labels):
                        count += 1
                        yield sentence
        except (FileNotFoundError, BadZipFile, LookupError, ValueError) as error:
            raise _unfinished(self.folder, "its stages/ are missing or out of date") from error
        if count != self.voice.training_utterances:
            raise _unfinished(self.folder, "its voice is older than its alignments")

    def _of_shard(
        self, batch: str, shard: str, entries: list[Entry], labels: list[str]
    ) -> Iterator[MeasuredSentence]:
        phase = (layout.ADAPTED if self.recipe.base else layout.SECOND).format(batch=batch)
        names = [name for name in features_of(self.recipe) if name != RESIDUAL]
        stored = read_features(self.folder / path for path in layout.features(names, [shard]))
        speech = StoredSpeech(self.folder / layout.SPEECH.format(shard=shard))
        by_id = {entry.id: entry for entry in entries}
        for name, start, count, utterance in Shard.read(self.folder / phase / f"{shard}.npz"):
            samples, known = speech[name], {key: each[name] for key, each in stored.items()}
            if frames_in(len(samples), self.voice.sample_rate) != count:
                raise ValueError(f"{name} was aligned at another length")
            contexts = [labels[at] for at in utterance.labels]
            yield self.measured(by_id[name], samples, known, contexts, utterance.boundaries + start)

    def measured(
        self, entry: Entry, samples: Signal, known: Arrays, contexts: list[str], boundaries: Ints
    ) -> MeasuredSentence:
        """Measure those of the voice's streams that are not `known`, and the epochs."""
        model, subject = self.voice.model, Subject(samples, self.voice.sample_rate, known)
        found = measure_all(subject, [*model.streams, EPOCHS], self.recipe.features)
        streams = {name: found[name] for name in model.streams}
        if {name: values.shape[1] for name, values in streams.items()} != model.dimensions:
            raise _unfinished(self.folder, "its voice is older than its features")
        polarity, epochs = found[EPOCHS][0], found[EPOCHS][1:]
        # The outer silences reach to the ends of the recording, though less of them is trained on.
        spoken, edges = spoken_phones(contexts), boundaries.astype(np.int64)
        if not spoken[0]:
            edges[0] = 0
        if not spoken[-1]:
            edges[-1] = len(streams[SPECTRUM])
        leaves = model.streams[SPECTRUM].trees.leaves(model.matcher.answers(contexts))
        return MeasuredSentence(entry, polarity * samples, streams, epochs, contexts, edges, leaves)


def _unfinished(folder: Path, reason: str) -> InputError:
    cure = "Run `pulsewright build` on it again, at least with --until voice."
    return InputError(f"{folder}: is not a finished build, since {reason}. {cure}")
