"""These are the rules of the voice, samples and report stages."""

from pulsewright.building.evaluation.scores import LONGEST_SECONDS
from pulsewright.building.export.typical_labels import BUILD_LABELS

# One job scores this much of one excitation's speech, so that a long list spreads over cores.
SCORING_SECONDS = 400
scored = [entry for entry in test_entries if entry.seconds <= LONGEST_SECONDS]
scoring_shards = in_shards(scored, SCORING_SECONDS)
scored_ids = {shard: audio_digests(entries) for shard, entries in scoring_shards.items()}
copying = recipe.excitations if recipe.copy_synthesis else []
recordings = {"speech": "stages/report/speech.npz", "pitch_range": PITCH_RANGE}
analysed = {**recordings, "analysed": "stages/report/analysed.npz"}
analysis = {"envelope": envelope, "tracker": tracker}


rule voice_model:
    input:
        aligned=of_batches(first_phase, batches),
        scripts=first(TIMED),
        answer_file=first(ANSWERS),
        base=base,
        streams=expand(STREAM, stream=stream_names),
    output: model=MODEL, kept_labels=BUILD_LABELS
    params:
        given(
            sample_rate=plan.sample_rate,
            reading=manifest.reading,
            generation=recipe.generation,
            model_megabytes=recipe.model_megabytes,
            is_synthetic=bool(recipe.piper_voices),
        ),
        plan.front_end_digest,
    resources: **cost["pass"]
    log: "logs/voice_model.log"
    run: job("voice.assemble_model", locals(), lexicon=plan.lexicon, base_voice=recipe.base)


rule voice:
    input: model=MODEL, learned=expand(LEARNED, excitation=learner_names)
    output: voice="voice.pwv", provenance=PROVENANCE
    params:
        given(
            excitations={name: recipe.excitation_settings[name] for name in recipe.excitations},
            default_excitation=recipe.default_excitation,
            training=learners.training_of(recipe),
            corpus_digest=corpus_digest(training_entries),
        ),
    resources: **cost["pass"]
    log: "logs/voice.log"
    run: job("voice.assemble_voice", locals(), base_voice=recipe.base)


def speaking_inputs(w):
    """Name what one excitation speaks from. A change to another excitation touches none of it."""
    learned = expand(LEARNED, excitation=learners_of(w.excitation))
    return {"model": MODEL, "learned": learned, "scripts": TEST_SCRIPTS}


def speaking_params(**more):
    settings = lambda w: recipe.excitation_settings[w.excitation]
    source = lambda w: source_digest(w.excitation)
    return given(excitation=lambda w: w.excitation, settings=settings, **more), source


rule samples_speak:
    input: unpack(speaking_inputs)
    output: folder=directory(SPOKEN)
    params: *speaking_params(seed=recipe.seed)
    threads: FEW
    resources: **cost["speaking"]
    log: "logs/samples_speak_{excitation}.log"
    run: job("samples.speak_samples", locals())


rule samples_copy:
    input: unpack(speaking_inputs), **analysed
    output: folder=directory(COPIED)
    params: *speaking_params(seed=recipe.seed, ids=audio_digests(scored), **analysis)
    resources: **cost["speaking"]
    log: "logs/samples_copy_{excitation}.log"
    run: job("samples.copy_recordings", locals())


rule samples:
    input:
        voice="voice.pwv",
        spoken=expand(SPOKEN, excitation=recipe.excitations),
        copied=expand(COPIED, excitation=copying),
    output: folder=directory("samples")
    params: given()
    resources: **cost["pass"]
    log: "logs/samples.log"
    run: job("samples.gather_samples", locals())


rule report_speech:
    output: speech=recordings["speech"]
    params: given(parts=[], **storing), audio_digests(test_entries)
    resources: **cost["test speech"]
    priority: -1
    log: "logs/report_speech.log"
    run: job("extract.store_speech", locals(), manifest=plan.manifest_of(test_entries))


rule report_analyse:
    input: model=MODEL, scripts=TEST_SCRIPTS, **recordings
    output: analysed=analysed["analysed"]
    params: given(ids=audio_digests(scored), **analysis)
    resources: **cost["speaking"]
    log: "logs/report_analyse.log"
    run: job("samples.analyse_recordings", locals())


rule report_scores:
    input: unpack(speaking_inputs), spoken=SPOKEN, copied=[COPIED] if copying else [], **analysed
    output: measured=SCORED
    params: *speaking_params(ids=lambda w: scored_ids[w.shard], **analysis)
    resources: **cost["speaking"]
    log: "logs/report_scores_{excitation}_{shard}.log"
    run: job("scores.score_shard", locals())


rule report:
    input:
        **recordings,
        voice="voice.pwv",
        scripts=TEST_SCRIPTS,
        samples="samples",
        measured=expand(SCORED, excitation=recipe.excitations, shard=scoring_shards),
        mismatches=of_batches(MISMATCHES, batches),
        timed=first(TIMED),
        aligned=[*map(first, phases.values())],
    output: page="report.html", scores="scores.json", natural=directory("natural")
    params: given(phases=[*phases], tracker=tracker), digest(manifest)
    resources: **cost["pass"]
    log: "logs/report.log"
    run:
        parts = [each.name for each in workflow.rules]
        parts += ["test", *stream_names, *extracted, *learner_names, *recipe.excitations]
        parts += [*shards, *batches, *scoring_shards]
        job("report.write_report", locals(), manifest=manifest, parts=parts)
