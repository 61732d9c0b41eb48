"""A corpus is divided into shards, and its shards into batches, so that no job holds all of it.

A job holds the labels of one batch at most. Trees are grown on the first batch, which is therefore
taken from all over the corpus. The later ones add their statistics to those trees' leaves.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import ceil

import numpy as np

from pulsewright.building.corpus.acoustics.sittings import Sitting
from pulsewright.building.corpus.acoustics.treatment import Treatment, choose_treatments
from pulsewright.building.corpus.manifest import Entry
from pulsewright.building.corpus.settings import Clean

FIRST_BATCH = ""
"""A batch's name is the suffix of its jobs and files. The later ones are `_2`, `_3` and so on."""
# A batch's flat start learns from that batch alone, so a few minutes must not be left over for one.
_LEAST_SHARE_OF_A_BATCH = 1 / 8
# A speaker's pitch range is found in a sample of about this much speech, to save time.
_RANGE_SECONDS = 120
TreatedPart = tuple[Treatment, list[str]]


@dataclass(frozen=True)
class Shards:
    entries: dict[str, list[Entry]]
    """These are the training recordings of each shard."""
    batches: dict[str, list[str]]
    """These are the shards of each batch. Most corpora are one batch."""

    def in_batch(self, batch: str) -> list[Entry]:
        return [entry for shard in self.batches[batch] for entry in self.entries[shard]]

    def batch_of(self, shard: str) -> str:
        return next(batch for batch, shards in self.batches.items() if shard in shards)

    def treated(self, sittings: list[Sitting], clean: Clean) -> dict[str, list[TreatedPart]]:
        """Return each shard's parts of the sittings that are cleaned or evened out."""
        shard_of = {entry.id: shard for shard, own in self.entries.items() for entry in own}
        parts = defaultdict(list)
        for treatment, sitting in zip(choose_treatments(sittings, clean), sittings, strict=True):
            own = defaultdict(list)
            for name in sitting.names if treatment.cleans or treatment.evens else ():
                own[shard_of[name]].append(name)
            for shard, ids in own.items():
                parts[shard].append((treatment, ids))
        return {shard: sorted(parts[shard], key=lambda part: part[1]) for shard in self.entries}


def in_shards(entries: list[Entry], seconds: float) -> dict[str, list[Entry]]:
    """Divide recordings, in their order, into equal shards of at most about `seconds`."""
    starts = np.cumsum([0, *(entry.seconds for entry in entries)])
    count = ceil(starts[-1] / seconds)
    shards: dict[str, list[Entry]] = {}
    for entry, start in zip(entries, starts, strict=False):
        shards.setdefault(f"{int(start * count // starts[-1]):03}", []).append(entry)
    return shards


def in_batches(shard_hours: Mapping[str, float], most_hours: float) -> dict[str, list[str]]:
    """Return the shards of each batch. A batch has at least one shard, however long that is."""
    shards = list(shard_hours)
    size = max(1, int(most_hours * len(shards) / sum(shard_hours.values())))
    if len(shards) <= size:
        return {FIRST_BATCH: shards}
    count = min(size, len(shards) - ceil(size * _LEAST_SHARE_OF_A_BATCH))
    first = [shards[(2 * number + 1) * len(shards) // (2 * count)] for number in range(count)]
    rest = [shard for shard in shards if shard not in first]
    later = enumerate(np.array_split(rest, ceil(len(rest) / size)), start=2)
    return {FIRST_BATCH: first} | {f"_{number}": each.tolist() for number, each in later}


def hours_of(entries: Iterable[Entry]) -> float:
    return sum(entry.seconds for entry in entries) / 3600


def range_samples(entries: list[Entry], speakers: Mapping[str, str]) -> dict[str, list[Entry]]:
    """Return some evenly spaced recordings of each speaker, to find their pitch range in."""
    by_speaker = defaultdict(list)
    for entry in entries:
        by_speaker[speakers.get(entry.id, "")].append(entry)
    return {
        speaker: own[:: max(1, int(sum(entry.seconds for entry in own) / _RANGE_SECONDS))]
        for speaker, own in by_speaker.items()
    }
