"""The cluster stage: the labels' answers, and the job that grows a tree."""

from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.labels.questions import read_questions
from pulsewright.model.training.clustering import Survey, cluster
from pulsewright.model.training.settings import TreeSettings
from pulsewright.workflow.stages.aligned import AlignedShards, distinct_labels, read_excerpts
from pulsewright.workflow.stages.checkpoints import read_survey, write_survey, write_tree


def survey_labels(*, excerpts: Path, questions: Path, survey: Path, workers: Workers) -> None:
    answered = Survey.of(distinct_labels(read_excerpts(excerpts)), read_questions(questions))
    workers.note(f"{len(answered.answers)} labels, {len(answered.questions)} distinct questions")
    write_survey(survey, answered)


def grow(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
    stream: str,
    state: int,
    settings: TreeSettings,
    floor_share: float,
    tree: Path,
    workers: Workers,
) -> None:
    corpus = AlignedShards(alignments, features)
    grown = cluster(corpus, read_survey(survey), stream, state, settings, floor_share)
    workers.note(f"{grown.leaf_count} leaves")
    write_tree(tree, stream, grown)
