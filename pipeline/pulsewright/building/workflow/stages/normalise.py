"""A part of the align stage, for an average voice: every speaker's features, made alike."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features, write_features
from pulsewright.building.training.adaptation.normalising import Moments, scalings, warpings
from pulsewright.building.workflow.stages.aligned import files_of
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.dsp.units import seconds_to_frames
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.streams import SPECTRUM

_PARTS_OF_A_PHONE = 3


def normalise_speakers(
    *,
    scripts: list[Path],
    features: list[Path],
    batches: Sequence[Collection[str]],
    speakers: Mapping[str, str],
    stream: str,
    sample_rate: int,
    normalised: list[Path],
    workers: Workers,
) -> None:
    """`speakers` are by recording. Silences tell of the room, and are not learned from."""

    def shards(doing: str) -> Iterator[tuple[Path, dict[str, Labels]]]:
        """Each one's features, and the labels of its batch."""
        for path, batch in zip(scripts, batches, strict=True):
            given = _labels(path)
            for shard in workers.track(files_of(batch, features), doing):
                yield shard, given

    sentences = (labels for path in scripts for labels in _labels(path).values())
    heard = {phone_of(context) for labels in sentences for context in labels.contexts}
    phones = {phone: at for at, phone in enumerate(sorted(heard)) if not is_silence(phone)}
    moments: dict[str, Moments] = {}
    for path, given in shards("comparing speakers"):
        for name, frames in read_features([path])[stream].items():
            if speakers[name] not in moments:
                size = _PARTS_OF_A_PHONE * len(heard)
                moments[speakers[name]] = Moments.empty(size, frames.shape[1])
            moments[speakers[name]].add(frames, _states(given.get(name), phones, len(frames)))
    each = [*moments.values()]
    found = warpings(each, sample_rate) if stream == SPECTRUM else scalings(each)
    transforms = dict(zip(moments, found, strict=True))
    targets = dict(zip(features, normalised, strict=True))
    for path, given in shards("normalising"):
        by_id = read_features([path])[stream].items()
        moved = {
            name: transforms[speakers[name]].of(
                frames, _states(given.get(name), phones, len(frames))
            )
            for name, frames in by_id
        }
        write_features(targets[path], stream, moved)


def _labels(scripts: Path) -> dict[str, Labels]:
    return {name: each.labels for name, each in read_scripts(scripts).items() if each.labels}


def _states(labels: Labels | None, phones: Mapping[str, int], frame_count: int) -> Ints:
    """For each frame, a number for its part of its phone; -1 in silence, or with no labels."""
    states = np.full(frame_count, -1)
    if labels is None or labels.boundaries_seconds is None:
        return states
    edges = [seconds_to_frames(time) for time in labels.boundaries_seconds]
    for context, start, stop in zip(labels.contexts, edges, edges[1:], strict=False):
        if (phone := phones.get(phone_of(context))) is not None:
            own = states[start:stop]
            own[:] = (phone + np.arange(len(own)) / max(len(own), 1)) * _PARTS_OF_A_PHONE
    return states
