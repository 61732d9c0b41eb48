"""A sweep has one rule for each distinct job of its variants. `sharing.py` finds those jobs."""

from pulsewright.building.workflow.sharing import VariantJobs, require_differences

sweep, variants = config[SWEEP_KEY], {}

for number, folder in enumerate(sweep["variants"]):
    prefix, plan = f"variant{number}_", Plan.read(plan_folder / str(number))

    module:
        name: prefix
        snakefile: "variant.smk"
        config: {"plan": plan, "job": job}

    use rule * from prefix as prefix*

    own = [each for each in workflow.rules if each.name.startswith(prefix)]
    templates = {each.name.removeprefix(prefix): each for each in own}
    variants[folder] = VariantJobs(templates, folder, sweep["until"], len(plan.shards.entries))

require_differences([*variants.values()], job.mailbox)
distinct = {each.name: each for variant in variants.values() for each in variant.jobs}
shard_count = max(variant.shard_count for variant in variants.values())

for each in distinct.values():

    rule:
        name: each.name
        input: **each.inputs
        output: **each.outputs
        params: *each.template.params
        log: each.log
        group: group_of(each.rule, shard_count)
        localrule: each.rule == "corpus"
        run: raise NotImplementedError("The template's body takes the place of this one.")

    each.complete(workflow.get_rule(each.name))

gathering = {f"{sweep['until']}_gather_{n}": each for n, each in enumerate(variants.values())}

for name, variant in gathering.items():

    rule:
        name: name
        input: variant.shared_files
        output: variant.products
        params: given(sources=variant.sources, folder=variant.folder)
        log: f"logs/{name}.log"
        group: group_of(name, shard_count)
        run: job("variant.gather_variant", locals())


rule sweep:
    input: [variant.targets for variant in variants.values()]
