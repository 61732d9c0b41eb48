"""Each job declares its memory and time, and on a cluster some rules share one job.

The costs are at least one and a half times the memory and five times the time that
`benchmarks/scale.py` measures at 16 kHz. A second attempt asks for twice as much, and so on.
"""

from collections.abc import Callable
from math import ceil

from pulsewright.building.workflow.flow import stage_of
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.shards import hours_of

# Each job on a cluster waits in a queue, which takes longer than the jobs of a small build run.
MOST_SHARDS_IN_ONE_JOB = 8
# Snakemake joins only jobs that are connected, so these rules make one group for each shard.
_OF_A_SHARD = ("extract_pitch", "extract_spectrum", "extract_feature", "extract_glottal")
# A job has a process of Snakemake, which reads the manifest, and a worker with libraries.
_BASE_MB, _MB_PER_CORPUS_HOUR = 1000, 20
# The times of a group's rules add up, and the group starts only once.
_BASE_MINUTES, _GROUPED_MINUTES = 10, 2
_MEASURED_RATE = 16_000


def resources_by_kind(plan: Plan) -> dict[str, dict[str, Callable[..., int]]]:
    """Return the `resources` of each kind of rule, from the hours of speech that it handles."""
    corpus = hours_of(plan.manifest.part("train"))
    batch = max(hours_of(plan.shards.in_batch(name)) for name in plan.shards.batches)
    # Jobs on a shard or on the test set handle samples, and so their cost grows with the rate.
    rate_factor = plan.sample_rate / _MEASURED_RATE
    shard = rate_factor * max(map(hours_of, plan.shards.entries.values()))
    test = rate_factor * hours_of(plan.manifest.part(plan.recipe.score_on))
    megabytes_and_minutes = {
        "labels": (200 * batch, 3 * batch),
        "speech": (4000 * shard, 10 * shard),
        "test speech": (1000 * test, 10 * test),
        "signals": (3000 * shard, 30 * shard),
        "flat start": (300 * batch, 5 * batch),
        "pass": (300 * batch, corpus),
        "monophones": (300 * batch, 10 * batch),
        "trees": (500 * batch, 10 * batch),
        "tied models": (500 * batch, 20 * batch),
        "stream": (500 * batch, 10 * corpus),
        "fit": (300 * batch, 60 * corpus),
        "speaking": (300 * test, 200 * test),
    }
    base_mb = _BASE_MB + _MB_PER_CORPUS_HOUR * corpus
    is_one_job = len(plan.shards.entries) <= MOST_SHARDS_IN_ONE_JOB
    base_minutes = _GROUPED_MINUTES if is_one_job else _BASE_MINUTES

    def by_attempt(amount: float) -> Callable[..., int]:
        return lambda wildcards, attempt: ceil(amount * attempt)

    return {
        kind: {"mem_mb": by_attempt(base_mb + mb), "runtime": by_attempt(base_minutes + minutes)}
        for kind, (mb, minutes) in megabytes_and_minutes.items()
    }


def group_of(rule: str, shard_count: int) -> str | None:
    """Return a rule's group. One that fails starts again, so long training is in none."""
    if rule == "corpus":
        return None
    if shard_count <= MOST_SHARDS_IN_ONE_JOB:
        return "build"
    if stage_of(rule) in ("voice", "samples", "report"):
        return "finish"
    return "features" if rule in _OF_A_SHARD else None
