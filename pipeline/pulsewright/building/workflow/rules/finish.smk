"""These are the rules of the voice, samples and report stages."""

from pulsewright.building.evaluation.scores import LONGEST_SECONDS
from pulsewright.building.export.typical_labels import BUILD_LABELS

# One job scores this much speech, counting each excitation's, so that scoring spreads over cores.
SCORING_SECONDS = 400
scored = [entry for entry in test_entries if entry.seconds <= LONGEST_SECONDS]
scoring_shards = in_shards(scored, SCORING_SECONDS / (1 + len(recipe.excitations)))
scored_ids = {shard: audio_digests(entries) for shard, entries in scoring_shards.items()}


rule voice:
    input:
        aligned=of_batches(first_phase, batches),
        scripts=first(TIMED),
        answer_file=first(ANSWERS),
        base=base,
        streams=expand(STREAM, stream=stream_names),
        learned=expand(LEARNED, excitation=learner_names),
    output: voice="voice.pwv", kept_labels=BUILD_LABELS
    params:
        given(
            sample_rate=plan.sample_rate,
            reading=manifest.reading,
            generation=recipe.generation,
            excitations={name: recipe.excitation_settings[name] for name in recipe.excitations},
            default_excitation=recipe.default_excitation,
            model_megabytes=recipe.model_megabytes,
            is_synthetic=bool(recipe.piper_voices),
            training=learners.training_of(recipe),
        ),
        [plan.front_end_digest, *map(source_digest, recipe.excitations)],
    resources: **cost["pass"]
    log: "logs/voice.log"
    run: job("voice.assemble_voice", locals(), lexicon=plan.lexicon, base_voice=recipe.base)


rule samples:
    input: voice="voice.pwv", scripts=TEST_SCRIPTS
    output: folder=directory("samples")
    params: given(seed=recipe.seed)
    threads: MANY
    resources: **cost["speaking"]
    log: "logs/samples.log"
    run: job("samples.speak_samples", locals())


rule report_speech:
    output: speech="stages/report/speech.npz"
    params: given(parts=[], **storing), audio_digests(test_entries)
    resources: **cost["test speech"]
    priority: -1
    log: "logs/report_speech.log"
    run: job("extract.store_speech", locals(), manifest=plan.manifest_of(test_entries))


rule report_scores:
    input:
        **rules.samples.input,
        speech=rules.report_speech.output.speech,
        samples="samples",
        pitch_range=PITCH_RANGE,
    output: measured="stages/report/{shard}.json"
    params: given(ids=lambda w: scored_ids[w.shard], envelope=envelope, tracker=tracker)
    resources: **cost["speaking"]
    log: "logs/report_scores_{shard}.log"
    run: job("report.score_shard", locals())


rule report:
    input:
        **rules.report_scores.input,
        measured=expand(rules.report_scores.output.measured, shard=scoring_shards),
        mismatches=of_batches(MISMATCHES, batches),
        timed=first(TIMED),
        aligned=[*map(first, phases.values())],
    output: page="report.html", scores="scores.json", natural=directory("natural")
    params: given(phases=[*phases], tracker=tracker), digest(manifest)
    resources: **cost["pass"]
    log: "logs/report.log"
    run:
        parts = [each.name for each in workflow.rules]
        parts += ["test", *stream_names, *extracted, *learner_names, *shards, *batches]
        job("report.write_report", locals(), manifest=manifest, parts=[*parts, *scoring_shards])
