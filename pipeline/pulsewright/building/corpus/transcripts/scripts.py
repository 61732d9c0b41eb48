"""Text that names no recording: the one text beside the one recording, a book, or a script."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines
from pulsewright.building.corpus.finding.files import Files, Pairing
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.transcripts import sidecars

# About a minute of speech.
_CHAPTER_LETTERS = 700


def take_scripts(
    pairing: Pairing, texts: Sequence[Path], folder: Path, code_page: str | None
) -> list[Path]:
    """Where no recording of a folder has text, and one text there has no recording, pair them.

    Returns the texts that were used.
    """
    groups: dict[Path, list[Files]] = defaultdict(list)
    for files in pairing.files.values():
        groups[files.audio.parent].append(files)
    near: dict[Path, list[Path]] = defaultdict(list)
    for path in (path for path in texts if path.suffix.lower() in (*sidecars.SUFFIXES, "")):
        near[path.parent].append(path)
    if len(groups) == 1 and near.keys().isdisjoint(groups):
        near = {next(iter(groups)): [path for paths in near.values() for path in paths]}
    used: dict[Path, str] = {}
    for place, group in groups.items():
        if len(near.get(place, ())) == 1 and not any(files.is_described for files in group):
            group.sort(key=lambda files: natural_order(files.audio))
            if meaning := _take_script(near[place][0], group, pairing, code_page):
                used[near[place][0]] = meaning
    if used:
        first, meaning = next(iter(used.items()))
        others = f", and {len(used) - 1} more in other folders" * (len(used) > 1)
        pairing.understood.append(f"{first.relative_to(folder)}{others}: {meaning}")
    return list(used)


def _take_script(path: Path, group: list[Files], pairing: Pairing, code_page: str | None) -> str:
    """What the text was taken for, if anything."""
    try:
        text, _, cues = sidecars.read_sidecar(path, code_page)
    except InputError as error:
        for files in group:
            files.fault = str(error)
        return ""
    if len(group) == 1 and (cues or (text or "").strip()):
        group[0].text, group[0].cues, group[0].source = text, cues, path
        return "the text of the only recording there"
    lines = list(numbered_lines(text or ""))
    if len(lines) == len(group):
        for files, (number, line) in zip(group, lines, strict=True):
            files.text, files.source, files.line = line, path, number
        pairing.warnings.append(
            f"{path}: names no recording, so its lines are given to the recordings in the order "
            f"of their names, from {group[0].audio.name} to {group[-1].audio.name}."
        )
        return "a line for each recording"
    if text and len(text) >= _CHAPTER_LETTERS * len(group):
        for files in group:
            files.text, files.source, files.shares_text = text, path, True
        return f"the text of {len(group)} recordings, in the order of their names"
    return ""
