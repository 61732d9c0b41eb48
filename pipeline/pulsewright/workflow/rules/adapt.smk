"""The rules of a build from a base voice. They replace monophones.smk and train.smk."""

from pulsewright.workflow.stages.adapt import adapt_stream, keep_clusters
from pulsewright.workflow.stages.base import align_by_base, prepare_base


rule label_base:
    input: scripts="stages/label/train.json"
    output: base=BASE
    params: given=given(reading=plan.manifest.reading, _content=plan.base_digest)
    resources: **cost("labels")
    priority: 3
    log: "logs/label_base.log"
    run: job(prepare_base, input, output, params, log, threads, voice=recipe.base)


rule align_base:
    input:
        scripts=rules.align_text.output.timed,
        base=BASE,
        pitch=files.features(["lf0"]),
        features=files.trained_on(plan.weights),
    output:
        excerpts=EXCERPTS,
        even=files.alignments(EVEN),
        alignments=files.alignments(ADAPTED),
        folder=directory("alignments"),
    params:
        given=given(
            weights=plan.weights,
            sample_rate=plan.sample_rate,
            floor_share=training.variance_floor,
            reach_ms=training.reach_ms,
            rounds=training.tied_rounds,
            _content=digest(plan.stretches),
        ),
    threads: min(len(plan.shards), FEW)
    resources: **cost("tied models")
    priority: 1
    log: "logs/align_base.log"
    run: job(align_by_base, input, output, params, log, threads, stretches=plan.stretches)


rule train_clusters:
    input: excerpts=EXCERPTS, alignments=files.alignments(ADAPTED), survey=SURVEY, trees=files.trees
    output: clusters=CLUSTERS
    params: given=given()
    resources: **cost("pass")
    priority: 1
    log: "logs/train_clusters.log"
    run: job(keep_clusters, input, output, params, log, threads)


rule train_adapted:
    input:
        alignments=files.alignments(ADAPTED),
        features=lambda w: files.trained_on([w.stream]),
        survey=SURVEY,
        trees=files.trees,
        base=BASE,
    output: stream="stages/train/streams/{stream}.npz"
    params:
        given=given(
            name=lambda w: w.stream,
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
