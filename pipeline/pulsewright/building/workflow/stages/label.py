"""The corpus and label stages write down what is known of each sentence before it is heard."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json, write_text
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.speaking.labels.context import has_bare_phones, phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.text.bare_phones import agreement, label_phones
from pulsewright.speaking.text.frontend import FrontEnd, make_front_end
from pulsewright.speaking.text.words import Lexicon, Word

# Phone labels that agree less with the text are taken to be of other words or other phones.
_LEAST_AGREEMENT = 0.5
# Aligners write this for a word that they could not pronounce.
_UNKNOWN_SPEECH = "spn"


@dataclass(frozen=True)
class Script:
    labels: Labels | None
    """This is None until alignment has found how the words were said, and for a test text."""
    words: list[Word] = field(default_factory=list)


def write_manifest(manifest: Manifest, path: Path, workers: Workers) -> None:
    for skipped in manifest.skipped:
        workers.note(f"left out: {skipped.reason}")
    write_json(path, manifest.to_json())


def label_sentences(manifest: Manifest, lexicon: Lexicon, scripts: Path, workers: Workers) -> None:
    front_end = make_front_end(manifest.reading, lexicon) if manifest.reading else None
    entries = workers.track(manifest.entries, "labelling")
    write_scripts(scripts, {entry.id: _script(entry, manifest, front_end) for entry in entries})


def _script(entry: Entry, manifest: Manifest, front_end: FrontEnd | None) -> Script:
    words = front_end.read(entry.text) if front_end and entry.text else []
    if entry.labels is None:
        return Script(None, words)
    labels = read_labels(manifest.path(entry.labels))
    if entry.has_wrong_times:
        labels = Labels(labels.contexts)
    if front_end is None or not has_bare_phones(labels.contexts):
        return Script(labels)
    phones = [phone_of(context) for context in labels.contexts]
    if words and (
        _UNKNOWN_SPEECH in phones or agreement(phones, words, front_end) < _LEAST_AGREEMENT
    ):
        return Script(None, words)
    return Script(*label_phones(labels, words, front_end))


def write_scripts(path: Path, scripts: Mapping[str, Script]) -> None:
    rows = {name: [each.labels and vars(each.labels), each.words] for name, each in scripts.items()}
    write_text(path, json.dumps(rows))


def read_scripts(path: Path) -> dict[str, Script]:
    return {
        name: Script(given and _labels_from(given), [*map(Word.from_json, words)])
        for name, (given, words) in json.loads(path.read_bytes()).items()
    }


def read_given_labels(path: Path) -> dict[str, Labels]:
    rows = json.loads(path.read_bytes())
    return {name: _labels_from(given) for name, (given, _) in rows.items() if given}


def _labels_from(stored: Mapping[str, Any]) -> Labels:
    return Labels(**{key: value and tuple(value) for key, value in stored.items()})


def distinct_labels(path: Path) -> list[str]:
    """Return the labels in a batch's scripts. An utterance's `labels` are places in this list."""
    return sorted(
        {context for each in read_given_labels(path).values() for context in each.contexts}
    )
