"""These functions read a finished build, for benchmarks that train or render in another way."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.settings import Split
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.workflow import layout
from pulsewright.building.workflow.shards import FIRST_BATCH
from pulsewright.building.workflow.stages.excite import read_recordings
from pulsewright.building.workflow.stages.extract import read_pitch_range
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.model.streams import PHONES, PITCH, SPECTRUM
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.voice.pwv import read_voice


class Build:
    """The build must have been trained without a base."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.voice = read_voice(folder / "voice.pwv")
        self.manifest = Manifest.read(folder / "manifest.json")

    def training_shards(self, needs: Collection[str]) -> Iterator[Iterator[Recording]]:
        """Yield each shard of the first batch, as an excitation with these needs is given it."""
        folder, names = self.folder, {SPECTRUM, PITCH, *needs} - {PHONES}
        clusters = folder / layout.CLUSTERS.format(batch=FIRST_BATCH)
        for aligned in sorted((folder / layout.SECOND.format(batch=FIRST_BATCH)).glob("*.npz")):
            speech = folder / layout.SPEECH.format(shard=aligned.stem)
            features = [folder / path for path in layout.features(names, [aligned.stem])]
            yield read_recordings(speech, aligned, clusters, features, has_phones=PHONES in needs)

    def held_out(self, split: Split) -> Iterator[tuple[str, HeldOut]]:
        """Yield the dev or the test sentences, each with a name that a file can have.

        A sentence that is too short to be aligned with its labels is left out.
        """
        rate = self.voice.sample_rate
        analyser = Analyser(rate, read_pitch_range(self.folder / layout.PITCH_RANGE), "rapt")
        for entry in self.manifest.part(split):
            samples = read_speech(self.manifest.path(entry.audio), rate)
            sentence = HeldOut(self.voice, self._contexts(entry), samples, analyser)
            if sentence.boundaries is not None:
                yield entry.id.replace("/", "_"), sentence

    def _contexts(self, entry: Entry) -> tuple[str, ...]:
        if entry.labels:
            return read_labels(self.manifest.path(entry.labels)).contexts
        reading = self.voice.reading
        assert reading is not None
        words = make_front_end(reading, self.voice.lexicon).read(entry.text or "")
        return label_words(with_pauses(words, self.voice.pauses), reading)


def predicted(sentence: HeldOut, needs: Collection[str], *, natural_durations: bool) -> Parameters:
    """Generate a sentence's parameters for an excitation with these needs."""
    voice, options = sentence.voice, SynthesisOptions()
    timeline = timeline_of(voice, Labels(tuple(sentence.contexts)), options)
    if natural_durations:
        assert sentence.boundaries is not None
        durations = np.diff(sentence.boundaries).reshape(timeline.durations.shape)
        timeline = replace(timeline, durations=durations)
    trajectories = Trajectories(voice, timeline, options, {SPECTRUM, PITCH, *needs})
    outline = trajectories.outline
    return outline.with_streams(trajectories.local_streams(len(outline.clusters)))
