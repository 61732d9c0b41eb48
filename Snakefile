"""A voice build. `pulsewright build` runs this, and so does

    snakemake --configfile recipes/NAME.yaml --cores 2

Each stage's rules are in pipeline/pulsewright/building/workflow/rules/. Paths are relative to the recipe's
`out`, and none holds a name that a user chose.
"""

from functools import partial

from pulsewright.base.digest import digest
from pulsewright.building.workflow.batches import FIRST_BATCH
from pulsewright.building.workflow.costs import resources_of
from pulsewright.building.workflow.flow import STAGES, rule_files
from pulsewright.building.workflow.groups import group_of
from pulsewright.building.workflow.layout import CLUSTERS, EXCERPTS, MISMATCHES, SCRIPTS, SURVEY, TIMED
from pulsewright.building.workflow.layout import ADAPTED, EVEN, FIRST, MONOPHONES, SECOND
from pulsewright.building.workflow.layout import BASE, FIRST_TREES, SECOND_TREES, Layout, of_batch
from pulsewright.building.workflow.outfolder import store_recipe
from pulsewright.building.workflow.tuning import let_the_scheduler_sleep, run_groups_in_threads
from pulsewright.building.workflow.wiring import given, job, plan_or_exit

plan = plan_or_exit(config, workflow.configfiles, dry=workflow.output_settings.dryrun)
recipe, training = plan.recipe, plan.recipe.training
files, cost = Layout(plan), partial(resources_of, plan)
# Threads, for jobs that gain from a few or from many. Snakemake holds them to the cores there are.
FEW, MANY = 4, 16

workdir: recipe.out

onstart: store_recipe(recipe)

# On a cluster it would wait in the queue for far longer than it runs.
localrules: corpus

wildcard_constraints:
    shard=r"\d+",
    batch=r"(_\d+)?",
    split="train|test",
    stream="[^/]+",
    excitation="[^/]+",


PRODUCTS = {
    "corpus": ["manifest.json"],
    "label": [*files.of_batches(SCRIPTS), "stages/label/test.json", *files.base],
    "extract": files.features(plan.features),
    "align": ["alignments"],
    "cluster": [FIRST_TREES, *files.of_batches(SURVEY)],
    "train": [*files.streams, *files.of_batches(CLUSTERS)],
    "excite": files.learned(plan.learners),
    "voice": ["voice.pwv"],
    "samples": ["samples"],
    "report": ["report.html", "scores.json", "natural"],
}


rule all:
    input: [PRODUCTS[stage] for stage in STAGES]


for number, last in enumerate(STAGES):

    rule:
        name: f"until_{last}"
        input: [PRODUCTS[stage] for stage in STAGES[: number + 1]]


for path in rule_files(adapts=bool(recipe.base)):

    include: path


let_the_scheduler_sleep()
# A local build takes no notice of groups.
run_groups_in_threads()
for each in workflow.rules:
    if each.output:
        each.group = group_of(each.name, len(plan.shards))
