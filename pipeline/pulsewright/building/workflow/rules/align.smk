"""The align stage's rules."""

from pulsewright.building.workflow.stages.alignments import export_alignments
from pulsewright.building.workflow.stages.normalise import normalise_speakers
from pulsewright.building.workflow.stages.timing import find_times


rule align_text:
    input: scripts=SCRIPTS, features=lambda w: files.features(["mcep"], w.batch), base=files.base
    output: timed=TIMED, mismatches=MISMATCHES
    params:
        given=given(
            sample_rate=plan.sample_rate,
            mismatch_limit=recipe.training.mismatch_limit,
            speakers=lambda w: plan.speakers_in(*plan.batches[w.batch]),
            grows_trees=lambda w: w.batch == FIRST_BATCH,
        ),
    threads: MANY if plan.lacks_times else 1
    resources: **cost("flat start")
    priority: 1
    log: "logs/align_text{batch}.log"
    run:
        job(
            find_times, input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule align_speakers:
    input: scripts=files.of_batches(TIMED), features=lambda w: files.features([w.stream])
    output: normalised=files.normalised(["{stream}"])
    params:
        given=given(
            stream=lambda w: w.stream,
            batches=[*plan.batches.values()],
            speakers=plan.speakers,
            sample_rate=plan.sample_rate,
        ),
    resources: **cost("pass")
    priority: 1
    log: "logs/align_speakers_{stream}.log"
    run: job(normalise_speakers, input, output, params, log, threads)


rule align_export:
    input:
        excerpts=files.of_batches(EXCERPTS),
        scripts=files.of_batches(TIMED),
        alignments=files.alignments(files.first_phase),
    output: folder=directory("alignments")
    params: given=given(batches=[*plan.batches.values()], _content=digest(plan.stretches))
    resources: **cost("pass")
    priority: 2
    log: "logs/align_export.log"
    run: job(export_alignments, input, output, params, log, threads, stretches=plan.stretches)
