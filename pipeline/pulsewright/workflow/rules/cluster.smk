"""The cluster stage's rules."""

from pulsewright.workflow.stages.cluster import cluster_states


rule cluster:
    input:
        excerpts=EXCERPTS,
        alignments=files.alignments(ADAPTED if files.base else MONOPHONES),
        features=files.trained_on(plan.weights),
        base=files.base,
    output: questions="stages/cluster/questions.hed", survey=SURVEY, trees=FIRST_TREES
    params:
        given=given(
            settings={name: plan.tree_settings(name) for name in plan.steering},
            floor_share=training.variance_floor,
            _content=plan.question_sources,
        ),
    threads: FEW
    resources: **cost("trees", FEW)
    priority: 1
    log: "logs/cluster.log"
    run:
        job(
            cluster_states, input, output, params, log, threads,
            question_file=recipe.questions, phone_table=recipe.phone_table,
        )
