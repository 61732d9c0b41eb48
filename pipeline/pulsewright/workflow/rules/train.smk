"""The train stage's rules."""

from pulsewright.workflow.stages.train import train_stream, train_tied_models


rule train_hsmm:
    input:
        excerpts=EXCERPTS,
        monophones=files.alignments(MONOPHONES),
        features=files.trained_on(plan.weights),
        survey=SURVEY,
        first_trees=rules.cluster.output.trees,
    output:
        first=files.alignments(FIRST),
        second=files.alignments(SECOND),
        trees=SECOND_TREES,
        clusters=CLUSTERS,
    params:
        given=given(
            settings={name: plan.tree_settings(name) for name in plan.steering},
            weights=plan.weights,
            floor_share=training.variance_floor,
            reach_ms=training.reach_ms,
            rounds=training.tied_rounds,
        ),
    threads: FEW
    resources: **cost("tied models", FEW)
    priority: 1
    log: "logs/train_hsmm.log"
    run: job(train_tied_models, input, output, params, log, threads)


rule train_stream:
    input:
        alignments=files.alignments(SECOND),
        features=lambda w: files.trained_on([w.stream]),
        survey=SURVEY,
        trees=rules.train_hsmm.output.trees,
    output: stream="stages/train/streams/{stream}.npz"
    params:
        given=given(
            name=lambda w: w.stream,
            settings=lambda w: plan.tree_settings(w.stream),
            floor_share=training.variance_floor,
            ensembles=lambda w: plan.ensembles(w.stream),
            generation_rounds=recipe.ensemble.generation_rounds,
        ),
    resources: **cost("stream")
    priority: 1
    log: "logs/train_stream_{stream}.log"
    run: job(train_stream, input, output, params, log, threads)
