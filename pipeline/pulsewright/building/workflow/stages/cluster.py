"""The cluster stage chooses the questions, answers them for each label, and ties the states."""

from collections.abc import Mapping
from pathlib import Path

from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.training.clustering import AnswerTable, cluster_streams
from pulsewright.building.training.phone_classes import learn_classes
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.label import distinct_labels
from pulsewright.building.workflow.stages.modelfiles import read_asked, write_answers, write_trees
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.phonetable import (
    fitting_phone_table,
    phone_classes,
    read_phone_table,
)
from pulsewright.speaking.labels.questions import Question, format_questions, read_questions


def cluster_states(
    scripts: Path,
    aligned: Path,
    features: list[Path],
    base: list[Path],
    hed: str | None,
    table: str | None,
    settings: Mapping[str, TreeSettings],
    floor_share: float,
    questions: Path,
    answer_file: Path,
    trees: Path,
    workers: Workers,
) -> None:
    """Grow the trees that `settings` name. `hed` and `table` are the user's files, if any."""
    contexts, corpus = distinct_labels(scripts), AlignedShards(aligned, features)
    asked = read_questions(Path(hed)) if hed else _derived(contexts, corpus, table, workers)
    workers.note(f"{len(asked)} questions")
    write_text(questions, format_questions(asked))
    inherited = [question for path in base for question in read_asked(path)]
    answered = AnswerTable.of(contexts, read_questions(questions), inherited)
    workers.note(f"{len(answered.answers)} labels, {len(answered.questions)} distinct questions")
    write_answers(answer_file, answered)
    write_trees(trees, cluster_streams(corpus.of_stream, answered, settings, floor_share, workers))


def answer_questions(scripts: Path, asked: Path, answer_file: Path, workers: Workers) -> None:
    """Answer, for a later batch, the questions in `asked`, which is the first batch's table."""
    write_answers(answer_file, AnswerTable.asking(distinct_labels(scripts), read_asked(asked)))


def _derived(
    contexts: list[str], corpus: AlignedShards, table: str | None, workers: Workers
) -> list[Question]:
    phones = {phone for phone in map(phone_of, contexts) if not is_silence(phone)}
    if known := read_phone_table(Path(table)) if table else fitting_phone_table(phones):
        return derive_questions(contexts, phone_classes(phones, known))
    classes = learn_classes(corpus, contexts)
    for name, members in classes.items():
        workers.note(f"learned {name}: {' '.join(members)}")
    return derive_questions(contexts, classes)
