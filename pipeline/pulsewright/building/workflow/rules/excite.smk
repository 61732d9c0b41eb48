"""The excite stage's rules."""

from pulsewright.building.workflow.plugins import source_digest
from pulsewright.building.workflow.stages.excite import fit_excitation, gather_shard


rule excite_gather:
    input:
        clusters=lambda w: of_batch(CLUSTERS, plan.batch_of(w.shard)),
        trees=files.trees,
        speech=rules.extract_speech.output.speech,
        features=lambda w: files.of_shards(plan.needs(w.excitation), [w.shard]),
        foundations=lambda w: files.learned(plan.foundations(w.excitation)),
    output: statistics="stages/excite/{excitation}/gathered/{shard}.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "gather"),
            sample_rate=plan.sample_rate,
            _source=lambda w: source_digest(w.excitation),
        ),
    resources: **cost("signals")
    log: "logs/excite_gather_{excitation}_{shard}.log"
    run: job(gather_shard, input, output, params, log, threads)


rule excite_fit:
    input:
        statistics=lambda w: files.gathered(w.excitation),
        clusters=lambda w: [
            of_batch(CLUSTERS, plan.batch_of(shard)) for shard in plan.shards_for(w.excitation)
        ],
        trees=files.trees,
        speech=lambda w: files.of_shards(["speech"], plan.shards_for(w.excitation)),
        features=lambda w: files.of_shards(plan.needs(w.excitation), plan.shards_for(w.excitation)),
        foundations=lambda w: files.learned(plan.foundations(w.excitation)),
    output: learned="stages/excite/{excitation}/learned.npz"
    params:
        given=given(
            excitation=lambda w: w.excitation,
            settings=lambda w: plan.learning_settings(w.excitation, "fit"),
            sample_rate=plan.sample_rate,
            _source=lambda w: source_digest(w.excitation),
        ),
    threads: lambda w: min(plan.fitting_threads(w.excitation), FEW)
    resources: **cost("fit")
    priority: 1
    log: "logs/excite_fit_{excitation}.log"
    run: job(fit_excitation, input, output, params, log, threads)
