"""The corpus stage's rules."""

from pulsewright.building.workflow.stages.corpus import write_manifest


# The manifest is no rule's input, or any change to the corpus would rerun them all. A job is
# handed it to find its files, and the digests of those files are among its settings.
rule corpus:
    output: manifest="manifest.json"
    params: given=given(_content=digest(plan.manifest))
    priority: 2
    log: "logs/corpus.log"
    run: job(write_manifest, input, output, params, log, threads, checked=plan.manifest)
