"""Which utterances are for training, and which are held out."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.base.folders import child
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.manifest import SPLITS, Entry, Skipped, Split

_MAX_MEGABYTES = 50
_MOST_HELD_OUT = 20
_HELD_OUT_ONE_IN = 20
_FEWEST_TO_HOLD_OUT_FROM = 6


def split_entries(
    corpus: Path, entries: list[Entry], ids: Mapping[Path, str], code_page: str | None
) -> tuple[list[Entry], list[Skipped], list[str]]:
    """Entries with their splits, those left out, and warnings.

    Holding out always wins: over being listed for training too, and over a copy of the recording.
    A list may name a whole recording, by any of the files in `ids`, or one stretch of it.
    """
    listed: dict[str, Split] = {}
    all_ids, given, warnings = {*ids.values(), *(entry.id for entry in entries)}, set(), []
    for split in SPLITS:
        if path := list_file(corpus, split):
            given.add(split)
            for number, name in _read_ids(path, ids, all_ids, code_page):
                if name not in all_ids:
                    warnings.append(
                        f"{path}, line {number}: no usable recording is named '{name[:60]}'."
                    )
                elif listed.get(name, split) != split:
                    where = f"{path}, line {number}: '{name}' is also in {listed[name]}.txt"
                    warnings.append(f"{where}; it counts as {split}.")
                listed[name] = split
    listed = {e.id: listed[e.recording] for e in entries if e.recording in listed} | listed
    if "test" not in given:
        free = sorted((entry.id for entry in entries if entry.id not in listed), key=digest)
        count = min(max(1, len(entries) // _HELD_OUT_ONE_IN), _MOST_HELD_OUT)
        if len(entries) >= _FEWEST_TO_HOLD_OUT_FROM:
            listed |= dict.fromkeys(free[:count], "test")

    kept, skipped = [], []
    originals: dict[str, Entry] = {}
    placed = [replace(entry, split=listed.get(entry.id, "train")) for entry in entries]
    for entry in sorted(placed, key=lambda entry: -SPLITS.index(entry.split)):
        audio, shown = str(corpus / entry.audio), corpus / entry.name
        if "train" in given and entry.id not in listed:
            skipped.append(Skipped(audio, f"{shown}: is in no list. Add it to etc/train.txt."))
        elif (original := originals.setdefault(entry.audio_digest, entry)) is not entry:
            problem = f"is the same recording as {original.name}. Remove one of them."
            skipped.append(Skipped(audio, f"{shown}: {problem}"))
        else:
            kept.append(entry)
    return sorted(kept, key=lambda entry: entry.id), skipped, warnings


def list_file(corpus: Path, split: Split) -> Path | None:
    return child(child(corpus, "etc"), f"{split}.txt")


def _read_ids(
    path: Path, ids: Mapping[Path, str], all_ids: set[str], code_page: str | None
) -> Iterator[tuple[int, str]]:
    names = Names(ids)
    for number, line in numbered_lines(read_user_text(path, _MAX_MEGABYTES, code_page)):
        # A list may be a table of transcripts too.
        found = names.find(line, path) or names.find(re.split(r"[|\t]", line)[0], path)
        if found and line not in all_ids:
            yield number, ids[found.audio]
        elif line in all_ids or (line.strip("\"',; \t") and not line.startswith("#")):
            yield number, line
