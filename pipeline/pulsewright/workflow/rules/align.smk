"""The align stage's rules."""

from pulsewright.workflow.stages.normalise import normalise_speakers
from pulsewright.workflow.stages.timing import find_times


rule align_text:
    input: scripts="stages/label/train.json", features=files.features(["mcep"]), base=files.base
    output: timed="stages/align/scripts.json", mismatches="stages/align/mismatches.json"
    params:
        given=given(
            sample_rate=plan.sample_rate,
            mismatch_limit=recipe.training.mismatch_limit,
            speakers=plan.speakers,
        ),
    threads: MANY if plan.lacks_times else 1
    resources: **cost("flat start")
    priority: 1
    log: "logs/align_text.log"
    run:
        job(
            find_times, input, output, params, log, threads,
            manifest=plan.manifest, front_end=plan.front_end,
        )


rule align_speakers:
    input: scripts=rules.align_text.output.timed, features=lambda w: files.features([w.stream])
    output: normalised=files.normalised(["{stream}"])
    params:
        given=given(stream=lambda w: w.stream, speakers=plan.speakers, sample_rate=plan.sample_rate),
    resources: **cost("pass")
    priority: 1
    log: "logs/align_speakers_{stream}.log"
    run: job(normalise_speakers, input, output, params, log, threads)
