"""The label stage: what is known of each sentence before it is listened to."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.speaking.labels.context import has_bare_phones, phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.text.phrasing.labelling import label_phones
from pulsewright.speaking.text.phrasing.phone_mapping import agreement
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.words import Word

_LEAST_AGREEMENT = 0.5
# What aligners write for a word that they could not pronounce.
_UNKNOWN_SPEECH = "spn"


@dataclass(frozen=True)
class Script:
    labels: Labels | None
    """None until alignment has found how the words were said, and for test sentences from text."""
    words: list[Word] = field(default_factory=list)


def label_sentences(
    *, manifest: Manifest, front_end: FrontEnd | None, scripts: Path, workers: Workers
) -> None:
    found = {}
    for entry in workers.track(manifest.entries, "labelling"):
        found[entry.id] = _script(entry, manifest, front_end)
    write_scripts(scripts, found)


def _script(entry: Entry, manifest: Manifest, front_end: FrontEnd | None) -> Script:
    words = front_end.words(front_end.tokens(entry.text)) if front_end and entry.text else []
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
        name: Script(
            given
            and Labels(tuple(given["contexts"]), tuple(given["boundaries_seconds"] or ()) or None),
            [Word.from_json(word) for word in words],
        )
        for name, (given, words) in json.loads(path.read_bytes()).items()
    }
