"""The report stage's rules."""

from pulsewright.building.workflow.stages.report import write_report
from pulsewright.building.workflow.stages.scoring import score_shard
from pulsewright.building.workflow.stages.speech import store_speech


rule report_speech:
    output: speech="stages/report/speech.npz"
    params:
        given=given(
            recordings=plan.test_recordings,
            sample_rate=plan.sample_rate,
            gain_db=plan.gain_db,
            sittings=[],
        ),
    resources: **cost("test speech")
    log: "logs/report_speech.log"
    run:
        own = plan.manifest_of(plan.test_recordings)
        job(store_speech, input, output, params, log, threads, manifest=own)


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
            recordings=lambda w: plan.scoring_shards[w.shard],
            tracker=recipe.features.lf0.tracker,
            envelope=recipe.features.mcep.envelope,
        ),
    resources: **cost("speaking")
    log: "logs/report_scores_{shard}.log"
    run: job(score_shard, input, output, params, log, threads)


rule report:
    input:
        **rules.report_scores.input,
        measured=[f"stages/report/{shard}.json" for shard in plan.scoring_shards],
        mismatches=files.of_batches(MISMATCHES),
        excerpts=of_batch(EXCERPTS),
        alignments=[
            path for phase in files.phases.values() for path in files.alignments(phase, FIRST_BATCH)
        ],
    output: page="report.html", scores="scores.json", natural=directory("natural")
    params:
        given=given(
            phases=files.phases, tracker=recipe.features.lf0.tracker, _content=digest(plan.manifest)
        ),
    resources: **cost("pass")
    log: "logs/report.log"
    run:
        job(
            write_report, input, output, params, log, threads,
            manifest=plan.manifest, parts=plan.job_parts(each.name for each in workflow.rules),
        )
