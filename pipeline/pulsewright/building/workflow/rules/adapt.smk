"""The rules of a build from a base voice. They replace monophones.smk and train.smk."""

from pulsewright.building.workflow.stages.adapt import adapt_stream, keep_clusters
from pulsewright.building.workflow.stages.base import align_by_base, prepare_base


rule label_base:
    input: scripts=files.of_batches(SCRIPTS)
    output: base=BASE
    params: given=given(reading=plan.manifest.reading, _content=plan.base_digest)
    resources: **cost("labels")
    priority: 3
    log: "logs/label_base.log"
    run: job(prepare_base, input, output, params, log, threads, voice=recipe.base)


# A rule for each batch, since a wildcard cannot choose among outputs.
for batch, shards in plan.batches.items():

    rule:
        name: f"align_base{batch}"
        input:
            scripts=of_batch(TIMED, batch),
            base=BASE,
            pitch=files.features(["lf0"], batch),
            features=files.trained_on(plan.weights, batch),
        output:
            excerpts=of_batch(EXCERPTS, batch),
            even=files.alignments(EVEN, batch),
            alignments=files.alignments(ADAPTED, batch),
        params:
            given=given(
                weights=plan.weights,
                sample_rate=plan.sample_rate,
                floor_share=training.variance_floor,
                reach_ms=training.reach_ms,
                rounds=training.tied_rounds,
            ),
        threads: min(len(shards), FEW)
        resources: **cost("tied models")
        priority: 1
        log: f"logs/align_base{batch}.log"
        run: job(align_by_base, input, output, params, log, threads)


rule train_clusters:
    input:
        excerpts=EXCERPTS,
        alignments=lambda w: files.alignments(ADAPTED, w.batch),
        survey=SURVEY,
        trees=files.trees,
    output: clusters=CLUSTERS
    params: given=given()
    resources: **cost("pass")
    priority: 1
    log: "logs/train_clusters{batch}.log"
    run: job(keep_clusters, input, output, params, log, threads)


rule train_adapted:
    input:
        alignments=files.alignments(ADAPTED),
        features=lambda w: files.trained_on([w.stream]),
        surveys=files.of_batches(SURVEY),
        trees=files.trees,
        base=BASE,
    output: stream="stages/train/streams/{stream}.npz"
    params:
        given=given(
            name=lambda w: w.stream,
            batches=[*plan.batches.values()],
            settings=lambda w: plan.tree_settings(w.stream),
            sample_rate=plan.sample_rate,
            floor_share=training.variance_floor,
            ensembles=lambda w: plan.ensembles(w.stream),
            generation_rounds=recipe.ensemble.generation_rounds,
        ),
    resources: **cost("stream")
    priority: 1
    log: "logs/train_adapted_{stream}.log"
    run: job(adapt_stream, input, output, params, log, threads)
