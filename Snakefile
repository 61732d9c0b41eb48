"""This workflow builds a voice. `pulsewright build` runs it, and so does

    snakemake --configfile recipes/NAME.yaml --cores 2

The rules are in pipeline/pulsewright/building/workflow/rules/. Their paths are relative to the
recipe's `out`, and none holds a name that a user chose.
"""

from importlib.resources import files

from pulsewright.base.atomic import write_json
from pulsewright.building.workflow.flow import STAGES
from pulsewright.building.workflow.outfolder import STORED_RECIPE
from pulsewright.building.workflow.patches import patch_snakemake
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.resources import group_of
from pulsewright.building.workflow.wiring import running_build

patch_snakemake()
is_dry = workflow.output_settings.dryrun
plan_folder = running_build(config, workflow.overwrite_configfiles, dry=is_dry)
plan = Plan.read(plan_folder)
recipe = plan.recipe

workdir: recipe.out

onstart: write_json(recipe.out_path / STORED_RECIPE, recipe.model_dump())

# On a cluster this rule would wait in the queue for far longer than it runs.
localrules: corpus


for part in ("common", "prepare", "align", "train", "finish"):

    include: files("pulsewright.building.workflow") / "rules" / f"{part}.smk"


# A local build takes no notice of groups.
for each in workflow.rules:
    each.group = group_of(each.name, len(shards))

PRODUCTS = {
    "corpus": ["manifest.json"],
    "label": [*of_batches(SCRIPTS, batches), TEST_SCRIPTS, *base],
    "extract": features(extracted, shards),
    "align": ["alignments"],
    "cluster": [FIRST_TREES, *of_batches(ANSWERS, batches)],
    "train": [*expand(STREAM, stream=stream_names), *of_batches(CLUSTERS, batches)],
    "excite": expand(LEARNED, excitation=learner_names),
    "voice": ["voice.pwv"],
    "samples": ["samples"],
    "report": ["report.html", "scores.json", "natural"],
}


rule all:
    input: PRODUCTS.values()
    default_target: True


for number, last in enumerate(STAGES):

    rule:
        name: f"until_{last}"
        input: [PRODUCTS[stage] for stage in STAGES[: number + 1]]
