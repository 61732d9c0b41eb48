"""The samples stage's rules."""

from pulsewright.building.workflow.stages.samples import speak_samples


rule samples:
    input: voice="voice.pwv", scripts="stages/label/test.json"
    output: folder=directory("samples")
    params: given=given(seed=recipe.seed)
    threads: MANY
    resources: **cost("speaking")
    log: "logs/samples.log"
    run: job(speak_samples, input, output, params, log, threads)
