"""The train stage's rules."""

from pulsewright.building.workflow.stages.train import align_later_batch, train_stream, train_tied_models


rule train_hsmm:
    input:
        excerpts=of_batch(EXCERPTS),
        monophones=files.alignments(MONOPHONES, FIRST_BATCH),
        features=files.trained_on(plan.weights, FIRST_BATCH),
        survey=of_batch(SURVEY),
        first_trees=rules.cluster.output.trees,
    output:
        first=files.alignments(FIRST, FIRST_BATCH),
        second=files.alignments(SECOND, FIRST_BATCH),
        trees=SECOND_TREES,
        clusters=of_batch(CLUSTERS),
    params:
        given=given(
            settings={name: plan.tree_settings(name) for name in plan.steering},
            weights=plan.weights,
            floor_share=training.variance_floor,
            reach_ms=training.reach_ms,
            rounds=training.tied_rounds,
        ),
    threads: FEW
    resources: **cost("tied models")
    priority: 1
    log: "logs/train_hsmm.log"
    run: job(train_tied_models, input, output, params, log, threads)


for batch, shards in [*plan.batches.items()][1:]:

    rule:
        name: f"train_align{batch}"
        input:
            trained=files.alignments(SECOND, FIRST_BATCH),
            monophones=files.alignments(MONOPHONES, batch),
            features=files.trained_on(plan.weights, FIRST_BATCH) + files.trained_on(plan.weights, batch),
            surveys=[of_batch(SURVEY), of_batch(SURVEY, batch)],
            excerpts=of_batch(EXCERPTS, batch),
            trees=SECOND_TREES,
        output: alignments=files.alignments(SECOND, batch), clusters=of_batch(CLUSTERS, batch)
        params:
            given=given(
                weights=plan.weights, floor_share=training.variance_floor, reach_ms=training.reach_ms
            ),
        threads: min(len(shards), FEW)
        resources: **cost("monophones")
        priority: 1
        log: f"logs/train_align{batch}.log"
        run: job(align_later_batch, input, output, params, log, threads)


rule train_stream:
    input:
        alignments=files.alignments(SECOND),
        features=lambda w: files.trained_on([w.stream]),
        surveys=files.of_batches(SURVEY),
        trees=rules.train_hsmm.output.trees,
    output: stream="stages/train/streams/{stream}.npz"
    params:
        given=given(
            name=lambda w: w.stream,
            batches=[*plan.batches.values()],
            settings=lambda w: plan.tree_settings(w.stream),
            floor_share=training.variance_floor,
            ensembles=lambda w: plan.ensembles(w.stream),
            generation_rounds=recipe.ensemble.generation_rounds,
        ),
    resources: **cost("stream")
    priority: 1
    log: "logs/train_stream_{stream}.log"
    run: job(train_stream, input, output, params, log, threads)
