"""The label stage: full-context labels, and the questions about them."""

import json
from pathlib import Path

from pulsewright.base.atomic import write_json, write_text
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest, Split
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.labels.derive import derive_questions
from pulsewright.labels.labelfile import Labels, read_labels
from pulsewright.labels.phonetable import fitting_phone_table, phone_classes, read_phone_table
from pulsewright.labels.questions import format_questions, read_questions


def label_split(*, manifest: Manifest, split: Split, labels: Path, workers: Workers) -> None:
    entries = workers.track(manifest.part(split), "reading labels")
    write_json(labels, {e.id: vars(read_labels(manifest.path(e.labels))) for e in entries})


def read_split(path: Path) -> dict[str, Labels]:
    return {
        name: Labels(tuple(each["contexts"]), tuple(each["boundaries_seconds"] or ()) or None)
        for name, each in json.loads(path.read_bytes()).items()
    }


def write_questions(
    *,
    labels: Path,
    question_file: str | None,
    phone_table: str | None,
    questions: Path,
    workers: Workers,
) -> None:
    if question_file:
        asked = read_questions(Path(question_file))
    else:
        contexts = [context for each in read_split(labels).values() for context in each.contexts]
        phones = {phone for phone in map(phone_of, contexts) if not is_silence(phone)}
        table = read_phone_table(Path(phone_table)) if phone_table else fitting_phone_table(phones)
        asked = derive_questions(contexts, phone_classes(phones, table or {}))
    workers.note(f"{len(asked)} questions")
    write_text(questions, format_questions(asked))
