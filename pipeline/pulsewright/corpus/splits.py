"""Which utterances are for training, and which are held out."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.base.folders import child
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.corpus.ids import Ids
from pulsewright.corpus.manifest import SPLITS, Entry, Skipped, Split

_MAX_MEGABYTES = 50
_MOST_HELD_OUT = 20
_HELD_OUT_ONE_IN = 20
_FEWEST_TO_HOLD_OUT_FROM = 6


def split_entries(
    corpus: Path, entries: list[Entry], all_ids: Collection[str], code_page: str | None
) -> tuple[list[Entry], list[Skipped], list[str]]:
    """Entries with their splits, those left out, and warnings.

    Holding out always wins: over being listed for training too, and over a copy of the recording.
    """
    listed: dict[str, Split] = {}
    ids, given, warnings = Ids(all_ids), set(), []
    for split in SPLITS:
        if path := child(child(corpus, "etc"), f"{split}.txt"):
            given.add(split)
            for number, name in _read_ids(path, ids, code_page):
                if name not in all_ids:
                    warnings.append(
                        f"{path}, line {number}: no usable recording is named '{name[:60]}'."
                    )
                elif listed.get(name, split) != split:
                    where = f"{path}, line {number}: '{name}' is also in {listed[name]}.txt"
                    warnings.append(f"{where}; it counts as {split}.")
                listed[name] = split
    if "test" not in given:
        free = sorted((entry.id for entry in entries if entry.id not in listed), key=digest)
        count = min(max(1, len(entries) // _HELD_OUT_ONE_IN), _MOST_HELD_OUT)
        if len(entries) >= _FEWEST_TO_HOLD_OUT_FROM:
            listed |= dict.fromkeys(free[:count], "test")

    kept, skipped = [], []
    originals: dict[str, Entry] = {}
    placed = [replace(entry, split=listed.get(entry.id, "train")) for entry in entries]
    for entry in sorted(placed, key=lambda entry: -SPLITS.index(entry.split)):
        audio = corpus / entry.audio
        if "train" in given and entry.id not in listed:
            skipped.append(Skipped.of(audio, "is in no list. Add it to etc/train.txt."))
        elif (original := originals.setdefault(entry.audio_digest, entry)) is not entry:
            problem = f"is the same recording as {original.audio}. Remove one of them."
            skipped.append(Skipped.of(audio, problem))
        else:
            kept.append(entry)
    return sorted(kept, key=lambda entry: entry.id), skipped, warnings


def _read_ids(path: Path, ids: Ids, code_page: str | None) -> Iterator[tuple[int, str]]:
    for number, line in numbered_lines(read_user_text(path, _MAX_MEGABYTES, code_page)):
        if (name := ids.find(line)) or (line.strip("\"',; \t") and not line.startswith("#")):
            yield number, name or line
