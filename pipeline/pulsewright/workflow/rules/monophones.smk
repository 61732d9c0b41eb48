"""The rest of the align stage, in a build without a base."""

from pulsewright.workflow.stages.align import train_monophones


rule align_monophones:
    input:
        scripts=rules.align_text.output.timed,
        pitch=files.features(["lf0"]),
        features=files.trained_on(plan.weights),
    output:
        excerpts=EXCERPTS,
        even=files.alignments(EVEN),
        alignments=files.alignments(MONOPHONES),
        folder=directory("alignments"),
    params:
        given=given(
            weights=plan.weights,
            floor_share=training.variance_floor,
            reach_ms=training.reach_ms,
            rounds=training.monophone_rounds,
            _content=digest(plan.stretches),
        ),
    threads: min(len(plan.shards), FEW)
    resources: **cost("monophones")
    priority: 1
    log: "logs/align_monophones.log"
    run: job(train_monophones, input, output, params, log, threads, stretches=plan.stretches)
