"""A voice build. `pulsewright build` runs this, and so does

    snakemake --configfile recipes/NAME.yaml --cores 2

Paths are relative to the recipe's `out`, and none holds a name that a user chose.
"""

from pulsewright.base.digest import digest
from pulsewright.workflow.flow import STAGES
from pulsewright.workflow.rules import given, job, plan_or_exit
from pulsewright.workflow.stages import (
    align, cluster, corpus, excite, extract, label, questions, samples, scoring, timing, train, voice
)
from pulsewright.workflow.stages import report as report_page  # Snakemake has a `report` too

plan = plan_or_exit(config, workflow.configfiles)
recipe = plan.recipe

workdir: recipe.out

localrules: corpus

wildcard_constraints:
    shard=r"\d+",
    split="train|test",


def features(names, shards=plan.shards):
    return [f"stages/extract/{name}/{shard}.npz" for name in names for shard in shards]


def learned(names):
    return [f"stages/excite/{name}/learned.npz" for name in names]


# The manifest is no rule's input, or any change to the corpus would rerun them all. A job is
# handed it to find its files, and the digests of those files are among its settings.
MODEL = "stages/train/model.npz"
CLUSTERS = "stages/excite/clusters.npz"
STEERING = "stages/train/steering.npz"
STREAMS = [STEERING, *(f"stages/train/riders/{name}.npz" for name in plan.riders)]
LEARNED = learned(plan.learners)
PRODUCTS = {
    "corpus": ["manifest.json"],
    "label": ["stages/label/train.json", "stages/label/test.json"],
    "extract": features(plan.features),
    "align": ["alignments"],
    "cluster": ["stages/cluster/trees.npz"],
    "train": STREAMS,
    "excite": LEARNED,
    "voice": ["voice.pwv"],
    "samples": ["samples"],
    "report": ["report.html", "scores.json", "natural"],
}


rule all:
    input: [PRODUCTS[stage] for stage in STAGES]


for number, last in enumerate(STAGES):

    rule:
        name: f"until_{last}"
        input: [PRODUCTS[stage] for stage in STAGES[: number + 1]]


rule corpus:
    output: manifest="manifest.json"
    params: given=given(_content=digest(plan.manifest))
    priority: 2
    log: "logs/corpus.log"
    run: job(corpus.write_manifest, input, output, params, log, threads, checked=plan.manifest)


rule label:
    output: scripts="stages/label/{split}.json"
    params: given=given(split=lambda w: w.split, _content=lambda w: plan.labels_digest(w.split))
    priority: 1
    log: "logs/label_{split}.log"
    run:
        job(
            label.label_split, input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule extract_range:
    output: pitch_range="stages/extract/pitch-range.json"
    params:
        given=given(
            recordings=plan.range_sample, sample_rate=plan.sample_rate, settings=recipe.features.lf0
        ),
    log: "logs/extract_range.log"
    run: job(extract.find_range, input, output, params, log, threads, manifest=plan.manifest)


rule extract_pitch:
    input: pitch_range=rules.extract_range.output.pitch_range
    output: lf0="stages/extract/lf0/{shard}.npz"
    params:
        given=given(
            recordings=lambda w: plan.shards[w.shard],
            sample_rate=plan.sample_rate,
            tracker=recipe.features.lf0.tracker,
        ),
    log: "logs/extract_lf0_{shard}.log"
    run: job(extract.track_pitch, input, output, params, log, threads, manifest=plan.manifest)


rule extract_feature:
    input: earlier=lambda w: features(plan.measured_before(w.feature), [w.shard])
    output: measured="stages/extract/{feature,(?!lf0/)[^/]+}/{shard}.npz"
    params:
        given=given(
            feature=lambda w: w.feature,
            sample_rate=plan.sample_rate,
            settings=lambda w: plan.feature_settings(w.feature),
            _content=lambda w: digest(plan.shards[w.shard]),
        ),
    log: "logs/extract_{feature}_{shard}.log"
    run: job(extract.measure_feature, input, output, params, log, threads, manifest=plan.manifest)


rule align_text:
    input: scripts="stages/label/train.json", features=features(["mcep"])
    output: timed="stages/align/scripts.json", mismatches="stages/align/mismatches.json"
    params: given=given(sample_rate=plan.sample_rate, mismatch_limit=recipe.training.mismatch_limit)
    threads: workflow.cores
    log: "logs/align_text.log"
    run: job(timing.find_times, input, output, params, log, threads, manifest=plan.manifest)


rule align:
    input: scripts=rules.align_text.output.timed, features=features(plan.weights)
    output: alignment="stages/align/alignment.npz"
    params:
        given=given(
            weights=plan.weights,
            settings=recipe.training.estimation,
            rounds=recipe.training.monophone_rounds,
        ),
    threads: workflow.cores
    log: "logs/align.log"
    run: job(align.align_corpus, input, output, params, log, threads)


rule align_export:
    input: alignment=rules.align.output.alignment, scripts=rules.align_text.output.timed
    output: folder=directory("alignments")
    params: given=given()
    priority: 1
    log: "logs/align_export.log"
    run: job(align.export_alignments, input, output, params, log, threads)


rule cluster_questions:
    input: alignment=rules.align.output.alignment, features=features(plan.weights)
    output: questions="stages/cluster/questions.hed"
    params: given=given(_content=plan.question_sources)
    log: "logs/cluster_questions.log"
    run:
        job(
            questions.write_questions, input, output, params, log, threads,
            question_file=recipe.questions, phone_table=recipe.phone_table,
        )


rule cluster:
    input:
        alignment=rules.align.output.alignment,
        questions=rules.cluster_questions.output.questions,
        features=features(plan.weights),
    output: survey="stages/cluster/survey.npz", trees="stages/cluster/trees.npz"
    params: given=given(settings=recipe.training.estimation, tree_settings=plan.steering_trees)
    threads: workflow.cores
    log: "logs/cluster.log"
    run: job(cluster.cluster_states, input, output, params, log, threads)


rule train:
    input:
        start=rules.align.output.alignment,
        survey=rules.cluster.output.survey,
        trees=rules.cluster.output.trees,
        features=features(plan.weights),
    output: alignment="stages/train/alignment.npz", streams=MODEL
    params:
        given=given(
            weights=plan.weights,
            settings=recipe.training.estimation,
            tree_settings=plan.steering_trees,
            rounds=recipe.training.tied_rounds,
        ),
    threads: workflow.cores
    log: "logs/train.log"
    run: job(train.train_model, input, output, params, log, threads)


rule train_ensembles:
    input:
        alignment=rules.train.output.alignment,
        survey=rules.cluster.output.survey,
        tied=MODEL,
        features=features(plan.weights),
    output: streams=STEERING
    params: given=given(ensemble=recipe.ensemble)
    threads: workflow.cores
    log: "logs/train_ensembles.log"
    run: job(train.train_ensembles, input, output, params, log, threads)


rule train_rider:
    input:
        alignment=rules.train.output.alignment,
        survey=rules.cluster.output.survey,
        features=features(["{stream}"]),
    output: streams="stages/train/riders/{stream}.npz"
    params:
        given=given(
            settings=recipe.training.estimation,
            tree_settings=lambda w: {w.stream: recipe.streams[w.stream].tree},
            ensemble=recipe.ensemble,
        ),
    threads: workflow.cores
    log: "logs/train_{stream}.log"
    run: job(train.train_rider, input, output, params, log, threads)


# With a wildcard, because --from would otherwise run it even where no excitation learns.
rule excite_clusters:
    input: alignment=rules.train.output.alignment, survey=rules.cluster.output.survey, streams=MODEL
    output: clusters="stages/excite/{name,clusters}.npz"
    params: given=given()
    log: "logs/excite_{name}.log"
    run: job(excite.find_clusters, input, output, params, log, threads)


rule excite_gather:
    input:
        clusters=CLUSTERS,
        streams=MODEL,
        features=lambda w: features(plan.needs(w.excitation), [w.shard]),
        foundations=lambda w: learned(plan.foundations(w.excitation)),
    output: statistics="stages/excite/{excitation}/{shard}.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "gather"),
            sample_rate=plan.sample_rate,
        ),
    log: "logs/excite_{excitation}_{shard}.log"
    run: job(excite.gather_shard, input, output, params, log, threads, manifest=plan.manifest)


rule excite_fit:
    input:
        statistics=[f"stages/excite/{{excitation}}/{shard}.npz" for shard in plan.shards],
        clusters=CLUSTERS,
        streams=MODEL,
        features=lambda w: features(plan.needs(w.excitation)),
        foundations=lambda w: learned(plan.foundations(w.excitation)),
    output: learned="stages/excite/{excitation}/learned.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "fit"),
            sample_rate=plan.sample_rate,
        ),
    threads: workflow.cores
    log: "logs/excite_{excitation}.log"
    run: job(excite.fit_excitation, input, output, params, log, threads, manifest=plan.manifest)


rule voice:
    input:
        alignment=rules.train.output.alignment,
        survey=rules.cluster.output.survey,
        streams=STREAMS,
        learned=LEARNED,
    output: voice="voice.pwv"
    params:
        given=given(
            sample_rate=plan.sample_rate,
            generation=recipe.generation,
            excitations=plan.excitation_settings,
            default_excitation=recipe.default_excitation,
            _content=plan.front_end_digest,
        ),
    log: "logs/voice.log"
    run: job(voice.assemble_voice, input, output, params, log, threads, front_end=plan.front_end)


rule samples:
    input: voice="voice.pwv", scripts="stages/label/test.json"
    output: folder=directory("samples")
    params: given=given(seed=recipe.seed)
    threads: workflow.cores
    log: "logs/samples.log"
    run: job(samples.speak_samples, input, output, params, log, threads)


rule report_scores:
    input:
        voice="voice.pwv",
        scripts="stages/label/test.json",
        samples="samples",
        pitch_range=rules.extract_range.output.pitch_range,
    output: measured="stages/report/{shard}.json"
    params:
        given=given(
            recordings=lambda w: plan.scoring_shards[w.shard], tracker=recipe.features.lf0.tracker
        ),
    log: "logs/report_scores_{shard}.log"
    run: job(scoring.score_shard, input, output, params, log, threads, manifest=plan.manifest)


rule report:
    input:
        **rules.report_scores.input,
        measured=[f"stages/report/{shard}.json" for shard in plan.scoring_shards],
        mismatches=rules.align_text.output.mismatches,
        alignments=[rules.align.output.alignment, rules.train.output.alignment],
    output: page="report.html", scores="scores.json", natural=directory("natural")
    params: given=given(tracker=recipe.features.lf0.tracker, _content=digest(plan.manifest))
    log: "logs/report.log"
    run:
        job(
            report_page.write_report, input, output, params, log, threads,
            manifest=plan.manifest, parts=plan.job_parts,
        )
