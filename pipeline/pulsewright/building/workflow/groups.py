"""Which rules share one job on a cluster, where each job waits in a queue and to be noticed."""

from pulsewright.building.workflow.flow import stage_of

MOST_SHARDS_IN_ONE_JOB = 8
# Snakemake joins only jobs that are connected, so these make one for each shard.
_OF_A_SHARD = ("extract_pitch", "extract_spectrum", "extract_feature", "extract_glottal")


def group_of(rule: str, shard_count: int) -> str | None:
    """A group that fails starts again from its beginning, so long training stays apart."""
    if rule == "corpus":
        return None
    if shard_count <= MOST_SHARDS_IN_ONE_JOB:
        return "build"
    if stage_of(rule) in ("voice", "samples", "report"):
        return "finish"
    return "features" if rule in _OF_A_SHARD else None
