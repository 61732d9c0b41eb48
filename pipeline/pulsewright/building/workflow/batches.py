"""Dividing a corpus into shards, and its shards into batches, so that no job holds all of it.

A job holds the labels of one batch at most. Trees are grown on the first batch, which is therefore
taken from all over the corpus. The later ones add their statistics to those trees' leaves.
"""

from collections.abc import Mapping
from math import ceil

import numpy as np

from pulsewright.building.corpus.manifest import Entry

FIRST_BATCH = ""
"""A batch goes by what it adds to the names of its jobs and files: then `_2`, `_3` and so on."""
# A batch's flat start learns from that batch alone, so a few minutes must not be left over for one.
_LEAST_SHARE_OF_A_BATCH = 1 / 8


def in_shards(entries: list[Entry], seconds: float) -> dict[str, dict[str, str]]:
    """Pieces of equal length, each as audio digests by id."""
    starts = np.cumsum([0, *(entry.seconds for entry in entries)])
    count = ceil(starts[-1] / seconds)
    shards: dict[str, dict[str, str]] = {}
    for entry, start in zip(entries, starts, strict=False):
        number = int(start * count // starts[-1])
        shards.setdefault(f"{number:03}", {})[entry.id] = entry.audio_digest
    return shards


def in_batches(shard_hours: Mapping[str, float], most_hours: float) -> dict[str, list[str]]:
    """The shards of each batch, which has at least one however long that is."""
    shards = list(shard_hours)
    size = max(1, int(most_hours * len(shards) / sum(shard_hours.values())))
    if len(shards) <= size:
        return {FIRST_BATCH: shards}
    count = min(size, len(shards) - ceil(size * _LEAST_SHARE_OF_A_BATCH))
    first = [shards[(2 * number + 1) * len(shards) // (2 * count)] for number in range(count)]
    rest = [shard for shard in shards if shard not in first]
    later = enumerate(np.array_split(rest, ceil(len(rest) / size)), start=2)
    return {FIRST_BATCH: first} | {f"_{number}": each.tolist() for number, each in later}
