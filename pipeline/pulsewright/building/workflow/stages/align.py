"""The align stage: monophone models from the labels' times, and the boundaries that they find."""

from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Bools, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.data import Utterance, even_boundaries
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.building.training.monophones import first_model, monophone_tying
from pulsewright.building.workflow.stages.aligned import (
    AlignedShards,
    Excerpt,
    Shard,
    distinct_labels,
    write_excerpts,
)
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.building.workflow.stages.reestimation import Reestimation
from pulsewright.dsp.units import seconds_to_frames
from pulsewright.speaking.model.generation import spoken_phones
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH

# How long the engineer left the recorder running says nothing about how the speaker pauses.
_OUTER_SILENCE_FRAMES = seconds_to_frames(0.3)


def train_monophones(
    *,
    scripts: Path,
    pitch: list[Path],
    features: list[Path],
    weights: dict[str, float],
    floor_share: float,
    reach_ms: int,
    rounds: int,
    excerpts: Path,
    even: list[Path],
    alignments: list[Path],
    workers: Workers,
) -> None:
    if not (labels := split_evenly(scripts, pitch, excerpts, even)):
        leave_empty(alignments)
        return
    phones = monophone_tying(labels, weights)
    model = first_model(AlignedShards(even, features), phones, floor_share, workers)
    Reestimation(features, weights, reach_ms, rounds, workers).run(model, phones, even, alignments)


def leave_empty(alignments: list[Path]) -> None:
    """For a batch whose recordings were all left out."""
    for path in alignments:
        Shard({}, []).write(path)


def split_evenly(
    scripts: Path, pitch: list[Path], excerpts: Path, alignments: list[Path]
) -> list[str]:
    """Cut the excerpts, and split each phone evenly among its states. Returns the labels."""
    given = {name: script.labels for name, script in read_scripts(scripts).items() if script.labels}
    places, cut = {context: at for at, context in enumerate(distinct_labels(given.values()))}, []
    for features, path in zip(pitch, alignments, strict=True):
        shard = Shard({}, [])
        for name, track in read_features([features])[PITCH].items():
            if (labels := given.get(name)) is None:
                continue
            assert labels.boundaries_seconds is not None
            edges = np.array([seconds_to_frames(time) for time in labels.boundaries_seconds])
            spoken = spoken_phones(labels.contexts)
            start, stop = _span(spoken, edges, len(track))
            cut.append(Excerpt(name, labels.contexts, start, stop, len(track)))
            even = even_boundaries(edges - start, stop - start)
            own = np.array([places[context] for context in labels.contexts])
            shard.starts[name] = start
            shard.utterances.append(Utterance(own, spoken, {}, even, Occupancy.certain(even)))
        shard.write(path)
    write_excerpts(excerpts, cut)
    return list(places)


def _span(is_spoken: Bools, edges: Ints, frame_count: int) -> tuple[int, int]:
    spoken = np.flatnonzero(is_spoken)
    start = max(int(edges[0]), int(edges[spoken[0]]) - _OUTER_SILENCE_FRAMES)
    stop = min(frame_count, int(edges[-1]), int(edges[spoken[-1] + 1]) + _OUTER_SILENCE_FRAMES)
    return (start, stop) if stop - start >= STATES * len(is_spoken) else (0, frame_count)
