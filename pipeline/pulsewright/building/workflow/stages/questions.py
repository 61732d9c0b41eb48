"""The first part of the cluster stage: the questions that the trees may ask."""

from pathlib import Path

from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.phonetable import (
    fitting_phone_table,
    phone_classes,
    read_phone_table,
)
from pulsewright.speaking.labels.questions import format_questions, read_questions


def write_questions(
    contexts: list[str],
    corpus: AlignedShards,
    question_file: str | None,
    phone_table: str | None,
    questions: Path,
    workers: Workers,
) -> None:
    if question_file:
        asked = read_questions(Path(question_file))
    else:
        phones = {phone for phone in map(phone_of, contexts) if not is_silence(phone)}
        table = read_phone_table(Path(phone_table)) if phone_table else fitting_phone_table(phones)
        if table:
            classes = phone_classes(phones, table)
        else:
            from pulsewright.building.training.phoneclasses import learn_classes

            classes = learn_classes(corpus, contexts)
            for name, members in classes.items():
                workers.note(f"learned {name}: {' '.join(members)}")
        asked = derive_questions(contexts, classes)
    workers.note(f"{len(asked)} questions")
    write_text(questions, format_questions(asked))
