"""For an average voice, the align stage makes the features of all its speakers alike."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features, write_features
from pulsewright.building.training.adaptation.normalising import Moments, scalings, warpings
from pulsewright.building.workflow.stages.label import distinct_labels, read_given_labels
from pulsewright.dsp.units import seconds_to_frames
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.streams import SPECTRUM

# Speakers are compared in the beginning, the middle and the end of each phone.
_PARTS_OF_A_PHONE = 3


def normalise_speakers(
    scripts: list[Path],
    features: list[Path],
    batches: Sequence[Collection[str]],
    speakers: Mapping[str, str],
    sample_rate: int,
    normalised: list[Path],
    workers: Workers,
) -> None:
    """Normalise one stream, given each recording's speaker. Silences are not learned from."""
    stream = features[0].parent.name
    heard = {phone_of(context) for path in scripts for context in distinct_labels(path)}
    phones = {phone: at for at, phone in enumerate(sorted(heard)) if not is_silence(phone)}

    def shards(doing: str) -> Iterator[tuple[Path, dict[str, tuple[Floats, Ints]]]]:
        """Yield each shard's file, with the frames of its recordings and their states."""
        for path, batch in zip(scripts, batches, strict=True):
            given = read_given_labels(path)
            for shard in workers.track([f for f in features if f.stem in batch], doing):
                by_id = read_features([shard])[stream].items()
                yield shard, {n: (x, _states(given.get(n), phones, len(x))) for n, x in by_id}

    moments: dict[str, Moments] = {}
    for _, recordings in shards("comparing speakers"):
        for name, (frames, states) in recordings.items():
            if (speaker := speakers[name]) not in moments:
                moments[speaker] = Moments.empty(_PARTS_OF_A_PHONE * len(heard), frames.shape[1])
            moments[speaker].add(frames, states)
    each = [*moments.values()]
    found = warpings(each, sample_rate) if stream == SPECTRUM else scalings(each)
    transforms = dict(zip(moments, found, strict=True))
    for path, recordings in shards("normalising"):
        moved = {name: transforms[speakers[name]].of(*own) for name, own in recordings.items()}
        write_features(normalised[features.index(path)], stream, moved)


def _states(labels: Labels | None, phones: Mapping[str, int], frame_count: int) -> Ints:
    """Number each frame's part of its phone. Silence, and frames without labels, get -1."""
    states = np.full(frame_count, -1)
    if labels is None or labels.boundaries_seconds is None:
        return states
    edges = [seconds_to_frames(time) for time in labels.boundaries_seconds]
    for context, start, stop in zip(labels.contexts, edges, edges[1:], strict=False):
        if (phone := phones.get(phone_of(context))) is not None:
            own = states[start:stop]
            own[:] = (phone + np.arange(len(own)) / max(len(own), 1)) * _PARTS_OF_A_PHONE
    return states
