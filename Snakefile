"""A voice build. `pulsewright build` runs this, and so does

    snakemake --configfile recipes/NAME.yaml --cores 2

Paths are relative to the recipe's `out`, and none holds a name that a user chose.
"""

from pulsewright.base.digest import digest
from pulsewright.workflow.costs import resources_of
from pulsewright.workflow.flow import EVEN, FIRST, MONOPHONES, SECOND, STAGES
from pulsewright.workflow.layout import CLUSTERS, EXCERPTS, SURVEY, Layout
from pulsewright.workflow.rules import given, job, plan_or_exit

plan = plan_or_exit(config, workflow.configfiles)
recipe, files = plan.recipe, Layout(plan)
floor_share = recipe.training.variance_floor
# For jobs that can use threads. Snakemake holds it to the cores that there are.
MANY = 16

workdir: recipe.out

# On a cluster these would wait in the queue for far longer than they run.
localrules: corpus, align_maximise, train_maximise

wildcard_constraints:
    shard=r"\d+",
    round=r"\d+",
    state=r"\d",
    split="train|test",
    stream="[^/]+",
    excitation="[^/]+",


def cost(kind):
    return resources_of(plan, kind)


# The manifest is no rule's input, or any change to the corpus would rerun them all. A job is
# handed it to find its files, and the digests of those files are among its settings.
PRODUCTS = {
    "corpus": ["manifest.json"],
    "label": ["stages/label/train.json", "stages/label/test.json"],
    "extract": files.features(plan.features),
    "align": ["alignments"],
    "cluster": files.trees(FIRST, plan.steering),
    "train": files.streams,
    "excite": files.learned(plan.learners),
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
    run: job("corpus.write_manifest", input, output, params, log, threads, checked=plan.manifest)


rule label:
    output: scripts="stages/label/{split}.json"
    params: given=given(split=lambda w: w.split, _content=lambda w: plan.labels_digest(w.split))
    resources: **cost("labels")
    priority: 1
    log: "logs/label_{split}.log"
    run:
        job(
            "label.label_split", input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule extract_speech:
    output: speech="stages/extract/speech/{shard}.npz"
    params:
        given=given(
            recordings=lambda w: plan.shards[w.shard],
            sample_rate=plan.sample_rate,
            sittings=lambda w: plan.treated(w.shard),
        ),
    resources: **cost("speech")
    priority: 2
    log: "logs/extract_speech_{shard}.log"
    run: job("speech.store_speech", input, output, params, log, threads, manifest=plan.manifest)


rule extract_range:
    input: speech=files.speech()
    output: pitch_range="stages/extract/pitch-range.json"
    params:
        given=given(
            recordings=plan.range_sample, sample_rate=plan.sample_rate, settings=recipe.features.lf0
        ),
    resources: **cost("signals")
    priority: 2
    log: "logs/extract_range.log"
    run: job("extract.find_range", input, output, params, log, threads, manifest=plan.manifest)


rule extract_pitch:
    input:
        speech=rules.extract_speech.output.speech,
        pitch_range=rules.extract_range.output.pitch_range,
    output: lf0="stages/extract/lf0/{shard}.npz"
    params: given=given(sample_rate=plan.sample_rate, tracker=recipe.features.lf0.tracker)
    resources: **cost("signals")
    priority: 1
    log: "logs/extract_lf0_{shard}.log"
    run: job("extract.track_pitch", input, output, params, log, threads)


# Training waits for the spectrum. The other features fill the cores that it leaves idle.
rule extract_spectrum:
    input:
        speech=rules.extract_speech.output.speech,
        earlier=lambda w: files.features(plan.measured_before(w.feature), w.shard),
    output: measured="stages/extract/{feature,mcep}/{shard}.npz"
    params:
        given=given(
            feature=lambda w: w.feature,
            sample_rate=plan.sample_rate,
            settings=lambda w: plan.feature_settings(w.feature),
        ),
    resources: **cost("signals")
    priority: 1
    log: "logs/extract_{feature}_{shard}.log"
    run: job("extract.measure_feature", input, output, params, log, threads)


use rule extract_spectrum as extract_feature with:
    output: measured="stages/extract/{feature,(?!speech/|lf0/|mcep/)[^/]+}/{shard}.npz"
    priority: 0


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
            "timing.find_times", input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule align_start:
    input: scripts=rules.align_text.output.timed, pitch=files.features(["lf0"])
    output: excerpts=EXCERPTS, alignments=files.alignments(EVEN)
    params: given=given()
    resources: **cost("labels")
    priority: 1
    log: "logs/align_start.log"
    run: job("align.start_alignment", input, output, params, log, threads)


# A round's files are deleted after it, so the job that starts a phase answers for all its settings.
ROUNDS = {"weights": plan.weights, "reach_ms": recipe.training.reach_ms}


rule align_monophones:
    input:
        excerpts=EXCERPTS,
        alignments=files.starts(MONOPHONES),
        features=files.features(plan.weights),
    output: tying=files.tying(MONOPHONES), model=files.model(MONOPHONES, 1)
    params: given=given(streams=[*plan.weights], floor_share=floor_share, _rounds=ROUNDS)
    resources: **cost("pass")
    priority: 1
    log: "logs/align_monophones.log"
    run: job("align.start_monophones", input, output, params, log, threads)


rule align_expect:
    input:
        start=lambda w: files.start(w.phase, w.shard),
        features=lambda w: files.features(plan.weights, w.shard),
        tying=lambda w: files.tying(w.phase),
        model=lambda w: files.model(w.phase, w.round),
    output: expectation=temp("stages/align/{phase,monophones}/round{round}/{shard}.npz")
    params: given=given(**ROUNDS)
    resources: **cost("round")
    priority: 1
    log: "logs/align_expect_{phase}{round}_{shard}.log"
    run: job("rounds.expect", input, output, params, log, threads)


rule align_maximise:
    input:
        before=lambda w: files.model(w.phase, w.round),
        expectations=lambda w: files.expectations(w.phase, w.round),
    output: model=temp("stages/align/{phase,monophones}/round{round}/model.npz")
    params: given=given()
    priority: 1
    log: "logs/align_maximise_{phase}{round}.log"
    run: job("rounds.maximise", input, output, params, log, threads)


rule align_realign:
    input:
        start=lambda w: files.start(w.phase, w.shard),
        features=lambda w: files.features(plan.weights, w.shard),
        tying=lambda w: files.tying(w.phase),
        model=lambda w: files.model(w.phase),
    output: alignment="stages/align/{phase,monophones}/aligned/{shard}.npz"
    params: given=given(**ROUNDS)
    resources: **cost("round")
    priority: 1
    log: "logs/align_realign_{phase}_{shard}.log"
    run: job("rounds.realign", input, output, params, log, threads)


rule align_export:
    input:
        excerpts=EXCERPTS,
        alignments=files.alignments(MONOPHONES),
        scripts=rules.align_text.output.timed,
    output: folder=directory("alignments")
    params: given=given(_content=digest(plan.stretches))
    resources: **cost("labels")
    priority: 1
    log: "logs/align_export.log"
    run:
        job(
            "alignments.export_alignments", input, output, params, log, threads,
            stretches=plan.stretches,
        )


rule cluster_questions:
    input:
        excerpts=EXCERPTS,
        alignments=files.alignments(MONOPHONES),
        features=files.features(plan.weights),
    output: questions="stages/cluster/questions.hed"
    params: given=given(_content=plan.question_sources)
    resources: **cost("labels")
    priority: 2
    log: "logs/cluster_questions.log"
    run:
        job(
            "questions.write_questions", input, output, params, log, threads,
            question_file=recipe.questions, phone_table=recipe.phone_table,
        )


rule cluster_survey:
    input: excerpts=EXCERPTS, questions=rules.cluster_questions.output.questions
    output: survey=SURVEY
    params: given=given()
    resources: **cost("labels")
    priority: 2
    log: "logs/cluster_survey.log"
    run: job("cluster.survey_labels", input, output, params, log, threads)


rule cluster_tree:
    input:
        alignments=lambda w: files.starts(w.phase),
        features=lambda w: files.features([w.stream]),
        survey=SURVEY,
    output: tree="stages/cluster/{phase,first}/trees/{stream}/{state}.npz"
    params:
        given=given(
            stream=lambda w: w.stream,
            state=lambda w: int(w.state),
            settings=lambda w: plan.tree_settings(w.stream),
            floor_share=floor_share,
        ),
    resources: **cost("tree")
    priority: 1
    log: "logs/cluster_tree_{phase}_{stream}_{state}.log"
    run: job("cluster.grow", input, output, params, log, threads)


# A tree is grown on each label's own statistics, which is all that untying amounts to.
use rule cluster_tree as train_tree with:
    output: tree="stages/train/{phase,second|riders}/trees/{stream}/{state}.npz"
    log: "logs/train_tree_{phase}_{stream}_{state}.log"


rule train_tie:
    input:
        alignments=lambda w: files.starts(w.phase),
        features=files.features(plan.weights),
        survey=SURVEY,
        trees=lambda w: files.trees(w.phase, plan.steering),
    output:
        tying="stages/train/{phase,first|second}/tying.npz",
        model="stages/train/{phase,first|second}/model.npz",
    params: given=given(floor_share=floor_share, _rounds=ROUNDS)
    resources: **cost("pass")
    priority: 1
    log: "logs/train_tie_{phase}.log"
    run: job("train.tie_states", input, output, params, log, threads)


use rule align_expect as train_expect with:
    output: expectation=temp("stages/train/{phase,first|second}/round{round}/{shard}.npz")
    log: "logs/train_expect_{phase}{round}_{shard}.log"


use rule align_maximise as train_maximise with:
    output: model=temp("stages/train/{phase,first|second}/round{round}/model.npz")
    log: "logs/train_maximise_{phase}{round}.log"


use rule align_realign as train_realign with:
    output: alignment="stages/train/{phase,first|second}/aligned/{shard}.npz"
    log: "logs/train_realign_{phase}_{shard}.log"


rule train_leaves:
    input:
        alignments=files.alignments(SECOND),
        features=lambda w: files.features([w.stream]),
        survey=SURVEY,
        trees=lambda w: files.last_trees(w.stream),
    output: tied="stages/train/leaves/{stream}.npz"
    params: given=given(floor_share=floor_share)
    resources: **cost("pass")
    log: "logs/train_leaves_{stream}.log"
    run: job("train.fit_leaves", input, output, params, log, threads)


rule train_ensemble:
    input:
        alignments=files.alignments(SECOND),
        features=lambda w: files.features([w.stream]),
        survey=SURVEY,
        tree=lambda w: files.last_trees(w.stream)[int(w.state)],
    output: grove="stages/train/ensembles/{stream}/{part}/{state}.npz"
    params:
        given=given(
            of_voicing=lambda w: w.part == "voicing",
            state=lambda w: int(w.state),
            size=lambda w: plan.ensembles(w.stream)[w.part],
        ),
    resources: **cost("grove")
    log: "logs/train_ensemble_{stream}_{part}_{state}.log"
    run: job("train.grow_grove", input, output, params, log, threads)


rule train_stream:
    input:
        alignments=files.alignments(SECOND),
        features=lambda w: files.features([w.stream]),
        survey=SURVEY,
        tied="stages/train/leaves/{stream}.npz",
        means=lambda w: files.groves(w.stream, "means"),
        voicing=lambda w: files.groves(w.stream, "voicing"),
    output: stream="stages/train/streams/{stream}.npz"
    params: given=given(generation_rounds=recipe.ensemble.generation_rounds)
    resources: **cost("pass")
    priority: 1
    log: "logs/train_stream_{stream}.log"
    run: job("train.finish_stream", input, output, params, log, threads)


# With a wildcard, because --from would otherwise run it even where no excitation learns.
rule excite_clusters:
    input: alignments=files.alignments(SECOND), tying=files.tying(SECOND)
    output: clusters="stages/excite/{name,clusters}.npz"
    params: given=given()
    resources: **cost("pass")
    priority: 1
    log: "logs/excite_{name}.log"
    run: job("excite.find_clusters", input, output, params, log, threads)


rule excite_gather:
    input:
        clusters=CLUSTERS,
        trees=files.cluster_trees,
        speech=lambda w: files.speech(w.shard),
        features=lambda w: files.features(plan.needs(w.excitation), w.shard),
        foundations=lambda w: files.learned(plan.foundations(w.excitation)),
        earlier=lambda w: files.earlier_fit(w.excitation, w.round),
    output: statistics="stages/excite/{excitation}/round{round}/{shard}.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "gather", int(w.round)),
            sample_rate=plan.sample_rate,
        ),
    resources: **cost("signals")
    log: "logs/excite_gather_{excitation}_round{round}_{shard}.log"
    run: job("excite.gather_shard", input, output, params, log, threads)


def round_of(wildcards):
    return wildcards.get("round") or plan.learning_rounds(wildcards.excitation)


rule excite_fit:
    input:
        statistics=lambda w: files.gathered(w.excitation, round_of(w)),
        clusters=CLUSTERS,
        trees=files.cluster_trees,
        speech=files.speech(),
        features=lambda w: files.features(plan.needs(w.excitation)),
        foundations=lambda w: files.learned(plan.foundations(w.excitation)),
        earlier=lambda w: files.earlier_fit(w.excitation, round_of(w)),
    output: learned="stages/excite/{excitation}/learned.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "fit"),
            sample_rate=plan.sample_rate,
            is_last=lambda w: w.get("round") is None,
        ),
    resources: **cost("fit")
    priority: 1
    log: "logs/excite_fit_{excitation}.log"
    run: job("excite.fit_excitation", input, output, params, log, threads)


use rule excite_fit as excite_round with:
    output: learned="stages/excite/{excitation}/round{round}/learned.npz"
    log: "logs/excite_fit_{excitation}_round{round}.log"


rule voice:
    input:
        excerpts=EXCERPTS,
        survey=SURVEY,
        streams=files.streams,
        learned=files.learned(plan.learners),
    output: voice="voice.pwv"
    params:
        given=given(
            sample_rate=plan.sample_rate,
            generation=recipe.generation,
            excitations=plan.excitation_settings,
            default_excitation=recipe.default_excitation,
            _content=plan.front_end_digest,
        ),
    resources: **cost("labels")
    log: "logs/voice.log"
    run: job("voice.assemble_voice", input, output, params, log, threads, front_end=plan.front_end)


rule samples:
    input: voice="voice.pwv", scripts="stages/label/test.json"
    output: folder=directory("samples")
    params: given=given(seed=recipe.seed)
    threads: MANY
    resources: **cost("speaking")
    log: "logs/samples.log"
    run: job("samples.speak_samples", input, output, params, log, threads)


rule report_speech:
    output: speech="stages/report/speech.npz"
    params: given=given(recordings=plan.test_recordings, sample_rate=plan.sample_rate, sittings=[])
    resources: **cost("test speech")
    log: "logs/report_speech.log"
    run: job("speech.store_speech", input, output, params, log, threads, manifest=plan.manifest)


rule report_scores:
    input:
        speech=rules.report_speech.output.speech,
        voice="voice.pwv",
        scripts="stages/label/test.json",
        samples="samples",
        pitch_range=rules.extract_range.output.pitch_range,
    output: measured="stages/report/{shard}.json"
    params:
        given=given(
            recordings=lambda w: plan.scoring_shards[w.shard], tracker=recipe.features.lf0.tracker
        ),
    resources: **cost("speaking")
    log: "logs/report_scores_{shard}.log"
    run: job("scoring.score_shard", input, output, params, log, threads)


rule report:
    input:
        **rules.report_scores.input,
        measured=[f"stages/report/{shard}.json" for shard in plan.scoring_shards],
        mismatches=rules.align_text.output.mismatches,
        excerpts=EXCERPTS,
        monophones=files.alignments(MONOPHONES),
        first_trees=files.alignments(FIRST),
        second_trees=files.alignments(SECOND),
    output: page="report.html", scores="scores.json", natural=directory("natural")
    params: given=given(tracker=recipe.features.lf0.tracker, _content=digest(plan.manifest))
    resources: **cost("pass")
    log: "logs/report.log"
    run:
        job(
            "report.write_report", input, output, params, log, threads,
            manifest=plan.manifest, parts=plan.job_parts(each.name for each in workflow.rules),
        )
