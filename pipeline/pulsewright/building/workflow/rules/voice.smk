"""The voice stage's rules."""

from pulsewright.building.export.typical_labels import BUILD_LABELS
from pulsewright.building.workflow.plugins import source_digest
from pulsewright.building.workflow.stages.voice import assemble_voice


rule voice:
    input:
        excerpts=files.of_batches(EXCERPTS),
        scripts=of_batch(TIMED),
        survey=of_batch(SURVEY),
        base=files.base,
        streams=files.streams,
        learned=files.learned(plan.learners),
    output: voice="voice.pwv", kept_labels=BUILD_LABELS
    params:
        given=given(
            sample_rate=plan.sample_rate,
            generation=recipe.generation,
            excitations=plan.excitation_settings,
            default_excitation=recipe.default_excitation,
            model_megabytes=recipe.model_megabytes,
            is_synthetic=bool(recipe.piper_voices),
            _content=plan.front_end_digest,
            _sources=[*map(source_digest, recipe.excitations)],
        ),
    resources: **cost("pass")
    log: "logs/voice.log"
    run:
        job(
            assemble_voice, input, output, params, log, threads,
            front_end=plan.front_end, base_voice=recipe.base,
        )
