"""This file defines the names that the rules of all stages share."""

from pulsewright.base.digest import digest
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.building.workflow import learners, streams
from pulsewright.building.workflow.digests import *
from pulsewright.building.workflow.layout import *
from pulsewright.building.workflow.resources import resources_by_kind
from pulsewright.building.workflow.shards import FIRST_BATCH, hours_of, in_shards, range_samples
from pulsewright.building.workflow.wiring import given
from pulsewright.speaking.model.streams import NOT_STREAMS

recipe = plan.recipe
cost = resources_by_kind(plan)
# Jobs gain from a few threads or from many. Snakemake holds them to the cores that there are.
FEW, MANY = 4, 16

manifest = plan.manifest
training_entries, test_entries = manifest.part("train"), manifest.part(recipe.score_on)
speakers = plan.speakers_of(training_entries)
shards, batches = plan.shards.entries, plan.shards.batches
first_shards = batches[FIRST_BATCH]
extracted, learner_names = learners.features_of(recipe), learners.learners_in(recipe)
steering = {name: streams.tree_settings(plan, name) for name in (*recipe.weights, DURATIONS)}
stream_names = [*steering, *(name for name in extracted if name not in (*NOT_STREAMS, *steering))]

# A base's states are not trained again, so they are aligned and clustered only once.
base = [BASE] if recipe.base else []
phases = {"monophones": MONOPHONES, "first trees": FIRST, "second trees": SECOND}
phases = {"adapted base": ADAPTED} if base else phases
first_phase, last_phase = (ADAPTED, ADAPTED) if base else (MONOPHONES, SECOND)
last_trees = FIRST_TREES if base else SECOND_TREES


def first(pattern):
    return pattern.format(batch=FIRST_BATCH)


def trained_on(shards, names=steering):
    """Name the feature files to train on, which are normalised for an average voice."""
    stage = "align/normalised" if speakers else "extract"
    return features([name for name in names if name != DURATIONS], shards, stage)


def thread_for_each_shard(w):
    return min(len(batches[w.batch]), FEW)


wildcard_constraints:
    shard=r"\d+",
    batch=r"(_\d+)?",
    split="train|test",
    stream="[^/]+",
    excitation="[^/]+",
