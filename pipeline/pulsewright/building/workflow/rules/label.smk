"""The label stage's rules."""

from pulsewright.building.workflow.stages.label import label_sentences


rule label:
    output: scripts="stages/label/{split}{batch}.json"
    params: given=given(_content=lambda w: plan.labels_digest(w.split, w.batch))
    resources: **cost("labels")
    priority: 1
    log: "logs/label_{split}{batch}.log"
    run:
        ids = (entry.id for entry in plan.entries_in(wildcards.split, wildcards.batch))
        job(
            label_sentences, input, output, params, log, threads,
            manifest=plan.manifest_of(ids), front_end=plan.front_end,
        )
