"""The rest of the align stage, in a build without a base."""

from pulsewright.building.workflow.stages.align import train_monophones


# A rule for each batch, since a wildcard cannot choose among outputs.
for batch, shards in plan.batches.items():

    rule:
        name: f"align_monophones{batch}"
        input:
            scripts=of_batch(TIMED, batch),
            pitch=files.features(["lf0"], batch),
            features=files.trained_on(plan.weights, batch),
        output:
            excerpts=of_batch(EXCERPTS, batch),
            even=files.alignments(EVEN, batch),
            alignments=files.alignments(MONOPHONES, batch),
        params:
            given=given(
                weights=plan.weights,
                floor_share=training.variance_floor,
                reach_ms=training.reach_ms,
                rounds=training.monophone_rounds,
            ),
        threads: min(len(shards), FEW)
        resources: **cost("monophones")
        priority: 1
        log: f"logs/align_monophones{batch}.log"
        run: job(train_monophones, input, output, params, log, threads)
