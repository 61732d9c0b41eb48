"""These are the rules of the align stage."""

align_rule = "align_base" if base else "align_monophones"
rounds = recipe.training.tied_rounds if base else recipe.training.monophone_rounds
stretches = {e.id: (e.recording, e.start) for e in training_entries if e.start is not None}


rule align_text:
    input: scripts=SCRIPTS, features=lambda w: features(["mcep"], batches[w.batch]), base=base
    output: timed=TIMED, mismatches=MISMATCHES
    params:
        given(
            sample_rate=plan.sample_rate,
            mismatch_limit=recipe.training.mismatch_limit,
            speakers=lambda w: plan.speakers_of(plan.shards.in_batch(w.batch)),
            grows_trees=lambda w: w.batch == FIRST_BATCH,
        ),
    threads: 1 if plan.has_times else MANY
    resources: **cost["flat start"]
    log: "logs/align_text{batch}.log"
    run: job("timing.find_times", locals(), manifest=manifest, lexicon=plan.lexicon)


rule align_speakers:
    input: scripts=of_batches(TIMED, batches), features=features(["{stream}"], shards)
    output: normalised=features(["{stream}"], shards, "align/normalised")
    params: given(batches=[*batches.values()], speakers=speakers, sample_rate=plan.sample_rate)
    resources: **cost["pass"]
    log: "logs/align_speakers_{stream}.log"
    run: job("normalise.normalise_speakers", locals())


rule:
    name: align_rule
    input:
        scripts=TIMED,
        base=base,
        pitch=lambda w: features(["lf0"], batches[w.batch]),
        features=lambda w: trained_on(batches[w.batch]),
    output: aligned=directory(first_phase)
    params: given(settings=streams.estimation(plan, rounds), sample_rate=plan.sample_rate)
    threads: thread_for_each_shard
    resources: **cost["tied models" if base else "monophones"]
    log: f"logs/{align_rule}{{batch}}.log"
    run: job("align.align_states", locals())


rule align_export:
    input: scripts=of_batches(TIMED, batches), aligned=of_batches(first_phase, batches)
    output: folder=directory("alignments")
    params: given(), digest(stretches)
    resources: **cost["pass"]
    priority: 1
    log: "logs/align_export.log"
    run: job("alignments.export_alignments", locals(), stretches=stretches)
