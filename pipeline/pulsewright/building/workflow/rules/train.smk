"""These are the rules of the cluster, train and excite stages."""

from pulsewright.speaking.excitation.registry import find_excitation, learners_of

estimation = streams.estimation(plan, recipe.training.tied_rounds)
stream_rule = "train_adapted" if base else "train_stream"


rule cluster:
    input:
        scripts=first(TIMED),
        aligned=first(first_phase),
        features=trained_on(first_shards),
        base=base,
    output: questions="stages/cluster/questions.hed", answer_file=first(ANSWERS), trees=FIRST_TREES
    params: given(settings=steering, floor_share=estimation.floor_share), plan.questions_digest
    threads: FEW
    resources: **cost["trees"]
    log: "logs/cluster.log"
    run: job("cluster.cluster_states", locals(), hed=recipe.questions, table=recipe.phone_table)


rule cluster_answers:
    wildcard_constraints: batch=r"_\d+"
    input: scripts=TIMED, asked=first(ANSWERS)
    output: answer_file=ANSWERS
    params: given()
    resources: **cost["labels"]
    log: "logs/cluster_answers{batch}.log"
    run: job("cluster.answer_questions", locals())


if not base:

    rule train_hsmm:
        input:
            monophones=first(MONOPHONES),
            features=trained_on(first_shards),
            answer_file=first(ANSWERS),
            first_trees=FIRST_TREES,
        output: first=directory(first(FIRST)), second=directory(first(SECOND)), trees=SECOND_TREES
        params: given(tree_settings=steering, settings=estimation)
        threads: FEW
        resources: **cost["tied models"]
        log: "logs/train_hsmm.log"
        run: job("train.train_tied_models", locals())

    rule train_align:
        wildcard_constraints: batch=r"_\d+"
        input:
            earlier=[first(SECOND), MONOPHONES],
            answer_files=[first(ANSWERS), ANSWERS],
            features=lambda w: trained_on(first_shards + batches[w.batch]),
            trees=SECOND_TREES,
        output: aligned=directory(SECOND)
        params: given(settings=estimation)
        threads: thread_for_each_shard
        resources: **cost["monophones"]
        log: "logs/train_align{batch}.log"
        run: job("train.align_later_batch", locals())


rule train_clusters:
    input: scripts=TIMED, answer_file=ANSWERS, trees=last_trees
    output: clusters=CLUSTERS
    params: given()
    resources: **cost["pass"]
    log: "logs/train_clusters{batch}.log"
    run: job("excite.store_clusters", locals())


rule:
    name: stream_rule
    input:
        aligned=of_batches(last_phase, batches),
        features=lambda w: trained_on(shards, [w.stream]),
        answer_files=of_batches(ANSWERS, batches),
        trees=last_trees,
        base=base,
    output: stream=STREAM
    params: given(settings=lambda w: streams.stream_training(plan, w.stream), rate=plan.sample_rate)
    resources: **cost["stream"]
    log: f"logs/{stream_rule}_{{stream}}.log"
    run: job("train.train_stream", locals())


def learned_from(w):
    kind = find_excitation(w.excitation)
    return first_shards if kind.learns_from_one_batch or kind.learns_from_predictions else [*shards]


def learning_inputs(w, own):
    """Name the files from which an excitation learns about the shards `own`."""
    predictor = [STREAM.format(stream="mcep"), first(ANSWERS)]
    return {
        "speech": expand(SPEECH, shard=own),
        "aligned": of_batches(last_phase, map(plan.shards.batch_of, own)),
        "clusters": of_batches(CLUSTERS, map(plan.shards.batch_of, own)),
        "features": features(learners.needs_of(recipe, w.excitation), own),
        "prerequisites": expand(LEARNED, excitation=learners_of(w.excitation)[:-1]),
        "predictor": predictor if find_excitation(w.excitation).learns_from_predictions else [],
        "trees": last_trees,
    }


def learning_params(step):
    settings = lambda w: learners.learning_settings(recipe, w.excitation, step)
    source = lambda w: source_digest(w.excitation)
    minutes = lambda w: int(60 * sum(hours_of(shards[each]) for each in learned_from(w)))
    return given(excitation=lambda w: w.excitation, settings=settings, minutes=minutes), source


def fitting_threads(w):
    return min(len(learned_from(w)), FEW) if find_excitation(w.excitation).gathers_in_threads else 1


rule excite_gather:
    input: unpack(lambda w: learning_inputs(w, [w.shard]))
    output: gathered=GATHERED
    params: *learning_params("gather")
    resources: **cost["signals"]
    priority: -1
    log: "logs/excite_gather_{excitation}_{shard}.log"
    run: job("excite.gather_shard", locals())


rule excite_fit:
    input:
        unpack(lambda w: learning_inputs(w, learned_from(w))),
        gathered=lambda w: expand(GATHERED, excitation=w.excitation, shard=learned_from(w)),
    output: learned=LEARNED
    params: *learning_params("fit")
    threads: fitting_threads
    resources: **cost["fit"]
    log: "logs/excite_fit_{excitation}.log"
    run: job("excite.fit_excitation", locals())
