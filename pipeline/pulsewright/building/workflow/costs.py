"""The memory and time that each job declares.

They are at least one and a half times the memory and five times the time that
`benchmarks/scale.py` measures at 16 kHz. A second try asks for twice as much, and a third for
three times.
"""

from collections.abc import Callable
from math import ceil
from typing import Any, Literal, NamedTuple

from pulsewright.building.workflow.groups import MOST_SHARDS_IN_ONE_JOB
from pulsewright.building.workflow.plan import Plan

# Two processes of Snakemake on the node, and a worker with its libraries and its shard.
_BASE_MB, _BASE_MINUTES = 1000, 10
_GROUPED_MINUTES = 2
_MEASURED_RATE = 16_000


_Amount = Literal["corpus", "batch", "shard", "test"]


class Cost(NamedTuple):
    """For each hour of speech that a job holds at once, and for each that it goes through."""

    megabytes: float
    holds: _Amount
    minutes: float
    reads: _Amount


_COSTS = {
    "labels": Cost(200, "batch", 3, "batch"),
    "speech": Cost(4000, "shard", 10, "shard"),
    "test speech": Cost(1000, "test", 10, "test"),
    "signals": Cost(3000, "shard", 30, "shard"),
    "flat start": Cost(300, "batch", 5, "batch"),
    "pass": Cost(300, "batch", 1, "corpus"),
    "monophones": Cost(300, "batch", 10, "batch"),
    "trees": Cost(500, "batch", 10, "batch"),
    "tied models": Cost(500, "batch", 20, "batch"),
    "stream": Cost(500, "batch", 10, "corpus"),
    "fit": Cost(300, "batch", 60, "corpus"),
    "speaking": Cost(300, "test", 200, "test"),
}


def resources_of(plan: Plan, kind: str) -> dict[str, Callable[..., int]]:
    """A rule's `resources`."""
    cost, hours = _COSTS[kind], plan.hours
    held, read = hours[cost.holds], hours[cost.reads]
    if kind in ("speech", "test speech", "signals", "speaking"):
        held = read = held * plan.sample_rate / _MEASURED_RATE
    # On a cluster, both of a job's Snakemake processes read the list of the whole corpus.
    megabytes = _BASE_MB + cost.megabytes * held + 20 * hours["corpus"]
    # The times of a group's rules add up, and it starts only once.
    is_one_job = len(plan.shards) <= MOST_SHARDS_IN_ONE_JOB
    minutes = (_GROUPED_MINUTES if is_one_job else _BASE_MINUTES) + cost.minutes * read

    def growing(amount: float) -> Callable[..., int]:
        def of_attempt(wildcards: Any, attempt: int) -> int:
            return ceil(amount * attempt)

        return of_attempt

    return {"mem_mb": growing(megabytes), "runtime": growing(minutes)}
