"""The label stage's rules."""

from pulsewright.workflow.stages.label import label_split


rule label:
    output: scripts="stages/label/{split}.json"
    params: given=given(split=lambda w: w.split, _content=lambda w: plan.labels_digest(w.split))
    resources: **cost("labels")
    priority: 1
    log: "logs/label_{split}.log"
    run:
        job(
            label_split, input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )
