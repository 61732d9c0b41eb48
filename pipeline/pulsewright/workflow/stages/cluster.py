"""The cluster stage: the first trees, from the monophones' alignment."""

from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.labels.questions import read_questions
from pulsewright.model.training.clustering import Survey, cluster
from pulsewright.model.training.estimation import Estimator
from pulsewright.model.training.settings import EstimationSettings, TreeSettings
from pulsewright.workflow.stages.checkpoints import read_aligned, write_survey, write_trees


def cluster_states(
    *,
    alignment: Path,
    questions: Path,
    features: list[Path],
    settings: EstimationSettings,
    tree_settings: dict[str, TreeSettings],
    survey: Path,
    trees: Path,
    workers: Workers,
) -> None:
    _, aligned, data = read_aligned(alignment, features)
    answered = Survey.of(data.contexts, read_questions(questions))
    workers.note(f"{len(data.contexts)} labels, {len(answered.questions)} distinct questions")
    write_survey(survey, answered)
    estimator = Estimator(data, {}, settings, workers)
    write_trees(trees, cluster(estimator, answered, aligned, tree_settings))
