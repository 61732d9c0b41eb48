"""The cluster stage: the questions, the labels' answers, and the first state tying."""

from collections.abc import Mapping
from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.building.training.clustering import Survey, cluster_streams
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.workflow.stages.aligned import (
    AlignedShards,
    distinct_labels,
    read_excerpts,
)
from pulsewright.building.workflow.stages.checkpoints import read_asked, write_survey, write_trees
from pulsewright.building.workflow.stages.questions import write_questions
from pulsewright.speaking.labels.questions import read_questions


def cluster_states(
    *,
    excerpts: Path,
    alignments: list[Path],
    features: list[Path],
    base: list[Path],
    question_file: str | None,
    phone_table: str | None,
    settings: Mapping[str, TreeSettings],
    floor_share: float,
    questions: Path,
    survey: Path,
    trees: Path,
    workers: Workers,
) -> None:
    """`settings` are those of each stream that steers, and of the durations."""
    contexts, corpus = distinct_labels(read_excerpts(excerpts)), AlignedShards(alignments, features)
    write_questions(contexts, corpus, question_file, phone_table, questions, workers)
    inherited = [question for path in base for question in read_asked(path)]
    answered = Survey.of(contexts, read_questions(questions), inherited)
    workers.note(f"{len(answered.answers)} labels, {len(answered.questions)} distinct questions")
    write_survey(survey, answered)
    write_trees(trees, cluster_streams(corpus.of_stream, answered, settings, floor_share, workers))


def answer_questions(*, excerpts: Path, asked: Path, survey: Path, workers: Workers) -> None:
    """A later batch's answers to the questions of the first batch's survey, which is `asked`."""
    write_survey(survey, Survey.asking(distinct_labels(read_excerpts(excerpts)), read_asked(asked)))
