"""The align stage finds the states' boundaries, by monophone models or by a base's models."""

from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Bools, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.hsmm import Occupancy, even_boundaries
from pulsewright.building.training.monophones import first_model, monophone_tying
from pulsewright.building.training.statistics import Utterance
from pulsewright.building.workflow.stages.adapt import align_by_base
from pulsewright.building.workflow.stages.aligned import AlignedShards, Shard
from pulsewright.building.workflow.stages.label import distinct_labels, read_given_labels
from pulsewright.building.workflow.stages.modelfiles import read_base
from pulsewright.building.workflow.streams import Estimation
from pulsewright.dsp.units import seconds_to_frames
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.generation import spoken_phones
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH

# How long the engineer left the recorder running says nothing about how the speaker pauses.
_OUTER_SILENCE_FRAMES = seconds_to_frames(0.3)


def align_states(
    scripts: Path,
    base: list[Path],
    pitch: list[Path],
    features: list[Path],
    settings: Estimation,
    sample_rate: int,
    aligned: Path,
    workers: Workers,
) -> None:
    """Align one batch, starting from an even split of each phone. `base` is one file or none."""
    given, labels = read_given_labels(scripts), distinct_labels(scripts)
    places = {context: at for at, context in enumerate(labels)}
    for path in pitch:
        _split_evenly(given, places, path).write(aligned / path.name)
    if not labels:  # All the recordings of this batch were left out.
        return
    corpus = AlignedShards(aligned, features)
    if base:
        align_by_base(read_base(*base), labels, sample_rate, corpus, settings, workers)
    else:
        phones = monophone_tying(labels, settings.weights)
        model = first_model(corpus, phones, settings.floor_share, workers)
        corpus.reestimate(model, phones, settings, aligned, workers)


def _split_evenly(given: dict[str, Labels], places: dict[str, int], pitch: Path) -> Shard:
    """Cut the excess of the outer silences from a shard, and split each phone among its states."""
    shard = Shard({}, [])
    for name, track in read_features([pitch])[PITCH].items():
        if labels := given.get(name):
            edges = np.array([*map(seconds_to_frames, labels.boundaries_seconds or ())])
            spoken = spoken_phones(labels.contexts)
            start, stop = _span(spoken, edges, len(track))
            even = even_boundaries(edges - start, stop - start)
            own = np.array([places[context] for context in labels.contexts])
            shard.excerpts[name] = start, len(track)
            shard.utterances.append(Utterance(own, spoken, {}, even, Occupancy.certain(even)))
    return shard


def _span(is_spoken: Bools, edges: Ints, frame_count: int) -> tuple[int, int]:
    spoken = np.flatnonzero(is_spoken)
    start = max(int(edges[0]), int(edges[spoken[0]]) - _OUTER_SILENCE_FRAMES)
    stop = min(frame_count, int(edges[-1]), int(edges[spoken[-1] + 1]) + _OUTER_SILENCE_FRAMES)
    return (start, stop) if stop - start >= STATES * len(is_spoken) else (0, frame_count)
