"""The cluster stage's rules."""

from pulsewright.building.workflow.stages.cluster import answer_questions, cluster_states


rule cluster:
    input:
        excerpts=of_batch(EXCERPTS),
        alignments=files.alignments(files.first_phase, FIRST_BATCH),
        features=files.trained_on(plan.weights, FIRST_BATCH),
        base=files.base,
    output: questions="stages/cluster/questions.hed", survey=of_batch(SURVEY), trees=FIRST_TREES
    params:
        given=given(
            settings={name: plan.tree_settings(name) for name in plan.steering},
            floor_share=training.variance_floor,
            _content=plan.question_sources,
        ),
    threads: FEW
    resources: **cost("trees")
    priority: 1
    log: "logs/cluster.log"
    run:
        job(
            cluster_states, input, output, params, log, threads,
            question_file=recipe.questions, phone_table=recipe.phone_table,
        )


rule cluster_answers:
    wildcard_constraints: batch=r"_\d+"
    input: excerpts=EXCERPTS, asked=of_batch(SURVEY)
    output: survey=SURVEY
    params: given=given()
    resources: **cost("labels")
    priority: 1
    log: "logs/cluster_answers{batch}.log"
    run: job(answer_questions, input, output, params, log, threads)
