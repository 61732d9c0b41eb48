"""These are the rules of the align stage."""

# By batch, these are the recording and the start of each sentence that was cut from a longer one.
stretches = [
    {each.id: (each.recording, each.start) for each in entries if each.start is not None}
    for entries in map(plan.shards.in_batch, batches)
]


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


# Each batch has a rule of its own, since a wildcard cannot choose among outputs.
for batch, own in batches.items():
    name = f"align_base{batch}" if base else f"align_monophones{batch}"
    rounds = recipe.training.tied_rounds if base else recipe.training.monophone_rounds

    rule:
        name: name
        input:
            scripts=TIMED.format(batch=batch),
            base=base,
            pitch=features(["lf0"], own),
            features=trained_on(recipe.weights, own),
        output: even=alignments(EVEN, own), alignments=alignments(first_phase, own)
        params: given(settings=streams.estimation(plan, rounds), sample_rate=plan.sample_rate)
        threads: min(len(own), FEW)
        resources: **cost["tied models" if base else "monophones"]
        log: f"logs/{name}.log"
        run: job("align.align_states", locals())


rule align_export:
    input: scripts=of_batches(TIMED, batches), alignments=alignments(first_phase, shards)
    output: folder=directory("alignments")
    params: given(batches=[*batches.values()]), digest(stretches)
    resources: **cost["pass"]
    priority: 1
    log: "logs/align_export.log"
    run: job("alignments.export_alignments", locals(), stretches=stretches)
