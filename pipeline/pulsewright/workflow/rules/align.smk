"""The align stage's rules."""

from pulsewright.workflow.stages.align import train_monophones
from pulsewright.workflow.stages.timing import find_times


rule align_text:
    input: scripts="stages/label/train.json", features=files.features(["mcep"])
    output: timed="stages/align/scripts.json", mismatches="stages/align/mismatches.json"
    params: given=given(sample_rate=plan.sample_rate, mismatch_limit=recipe.training.mismatch_limit)
    threads: MANY if plan.lacks_times else 1
    resources: **cost("flat start")
    priority: 1
    log: "logs/align_text.log"
    run:
        job(
            find_times, input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule align_monophones:
    input:
        scripts=rules.align_text.output.timed,
        pitch=files.features(["lf0"]),
        features=files.features(plan.weights),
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
