"""This workflow builds a voice. `pulsewright build` runs it, and so does

    snakemake --configfile recipes/NAME.yaml --cores 2

The rules are in pipeline/pulsewright/building/workflow/rules/. Their paths are relative to the
recipe's `out`, and none holds a name from a corpus.
"""

from importlib.resources import files

from pulsewright.building.workflow.events import MAILBOX
from pulsewright.building.workflow.handover import SWEEP_KEY
from pulsewright.building.workflow.patches import patch_snakemake
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.resources import group_of
from pulsewright.building.workflow.wiring import JobRunner, given, job_server, running_build

patch_snakemake()
is_dry = workflow.output_settings.dryrun
plan_folder = running_build(config, workflow.overwrite_configfiles, dry=is_dry)
job = JobRunner(job_server(), plan_folder / MAILBOX, posts_progress=workflow.is_main_process)
RULES = files("pulsewright.building.workflow") / "rules"

if SWEEP_KEY in config:

    include: RULES / "sweep.smk"

else:
    plan = Plan.read(plan_folder)

    workdir: plan.recipe.out

    include: RULES / "build.smk"

    rule all:
        input: FILES.values()
        default_target: True

    # A local build takes no notice of groups.
    for each in workflow.rules:
        each.group = group_of(each.name, len(plan.shards.entries))
