"""The extract stage's rules."""

from pulsewright.building.analysis.catalogue import GLOTTAL
from pulsewright.building.workflow.stages.extract import find_range, measure_features, track_pitch
from pulsewright.building.workflow.stages.speech import store_speech


rule extract_speech:
    output: speech="stages/extract/speech/{shard}.npz"
    params:
        given=given(
            recordings=lambda w: plan.shards[w.shard],
            sample_rate=plan.sample_rate,
            gain_db=plan.gain_db,
            sittings=lambda w: plan.treated[w.shard],
        ),
    resources: **cost("speech")
    priority: 2
    log: "logs/extract_speech_{shard}.log"
    run:
        own = plan.manifest_of(plan.shards[wildcards.shard])
        job(store_speech, input, output, params, log, threads, manifest=own)


rule extract_range:
    input: speech=files.features(["speech"])
    output: pitch_range="stages/extract/pitch-range.json"
    params:
        given=given(
            recordings=plan.range_samples, sample_rate=plan.sample_rate, settings=recipe.features.lf0
        ),
    resources: **cost("signals")
    priority: 2
    log: "logs/extract_range.log"
    run: job(find_range, input, output, params, log, threads, folder=plan.manifest.folder)


rule extract_pitch:
    input:
        speech=rules.extract_speech.output.speech,
        pitch_range=rules.extract_range.output.pitch_range,
    output: lf0="stages/extract/lf0/{shard}.npz"
    params:
        given=given(
            sample_rate=plan.sample_rate,
            tracker=recipe.features.lf0.tracker,
            speakers=lambda w: plan.speakers_in(w.shard),
        ),
    resources: **cost("signals")
    priority: 1
    log: "logs/extract_lf0_{shard}.log"
    run: job(track_pitch, input, output, params, log, threads)


# Training waits for the spectrum. The other features fill the cores that it leaves idle.
rule extract_spectrum:
    input:
        speech=rules.extract_speech.output.speech,
        earlier=lambda w: files.of_shards(plan.measured_before(w.feature), [w.shard]),
    output: measured=["stages/extract/{feature,mcep}/{shard}.npz"]
    params:
        given=given(sample_rate=plan.sample_rate, settings=lambda w: plan.feature_settings(w.feature)),
    resources: **cost("signals")
    priority: 1
    log: "logs/extract_{feature}_{shard}.log"
    run: job(measure_features, input, output, params, log, threads)


use rule extract_spectrum as extract_feature with:
    output: measured=["stages/extract/{feature,hnr|epochs|residual}/{shard}.npz"]
    priority: 0


use rule extract_spectrum as extract_glottal with:
    input: speech=rules.extract_speech.output.speech, earlier=[rules.extract_pitch.output.lf0]
    output: measured=files.of_shards(GLOTTAL, ["{shard}"])
    params: given=given(sample_rate=plan.sample_rate, settings=plan.feature_settings(*GLOTTAL))
    priority: 0
    log: "logs/extract_glottal_{shard}.log"
