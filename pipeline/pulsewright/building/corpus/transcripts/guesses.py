"""This module guesses the text of recordings that no table and no usual sidecar describes.

It may be in files with an extension of their maker's own choosing, such as `take.mb`, or in one
file that names no recording, such as a script or a book.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.transcripts.clips import Clip, same_words
from pulsewright.building.corpus.transcripts.sidecars import MAX_MEGABYTES, SUFFIXES, read_sidecar
from pulsewright.building.corpus.transcripts.tables.columns import share

# So many files are enough to judge an extension by.
_SAMPLE_FILES = 30
# Markup, settings and measurements have signs or numbers where a transcript has words.
_NO_PROSE = re.compile(r"(?m)\A\s*(?:<\?|<!|\{|\[\s*[\[{\"\d])|</\w+>|^\s*\w+\s*=")
_MOST_SIGNS = 0.4
# A book has at least this much text for each recording, which is about a minute of speech.
_CHAPTER_LETTERS = 700


def by_extension(folder: Path, paths: Iterable[Path], names: Names) -> dict[str, dict[Path, Path]]:
    """Return each recording's file for each extension. `a.mb.cleaned` has `mb.cleaned`."""
    found: dict[str, dict[Path, Path]] = defaultdict(dict)
    closeness: dict[tuple[str, Path], tuple[int, int, int]] = {}
    for path in paths:
        place = path.parent.relative_to(folder)
        for dot in reversed([*re.finditer(r"\.", path.name)]):
            if named := names.of_path((place / path.name[: dot.start()]).as_posix(), path):
                key = path.name[dot.end() :].lower(), named.audio
                if named.closeness >= closeness.setdefault(key, named.closeness):
                    found[key[0]][named.audio], closeness[key] = path, named.closeness
                break
    return found


def likely_transcripts(
    found: dict[str, dict[Path, Path]], lacking: dict[Path, Clip], code_page: str | None
) -> dict[Path, Path]:
    """Return the transcripts of the recordings that lack text, if no choice has to be made.

    Several extensions may have different texts, such as a translation. Then each recording gets a
    fault that says how to choose, as does one whose only file is not plain text.
    """
    texts: dict[str, dict[Path, str]] = {}
    for extension, paths in found.items():
        is_known = f".{extension.split('.')[-1]}" in SUFFIXES
        if not is_known and 2 * len(lacking.keys() & paths.keys()) > len(paths):
            texts[extension] = dict.fromkeys(sorted(paths)[:_SAMPLE_FILES], "")
            for audio in texts[extension]:
                with suppress(InputError), warnings.catch_warnings(action="ignore"):
                    texts[extension][audio] = read_text(paths[audio], MAX_MEGABYTES, code_page)
    choices = [each for each in texts if _are_transcripts([*texts[each].values()])]
    # Of texts with the same words, the longer ones have kept their punctuation.
    choices.sort(key=lambda each: (-sum(map(len, texts[each].values())), each))
    others = (pair for other in choices[1:] for pair in texts[other].items())
    differ = any(not same_words(text, texts[choices[0]].get(audio, text)) for audio, text in others)
    transcripts = {}
    for audio, clip in lacking.items():
        own = [found[each][audio] for each in choices or texts if audio in found[each]]
        if own and differ:
            cures = " or ".join(f"--set table.extension={each}" for each in sorted(choices))
            clip.fault = InputError(
                f"{audio}: has several kinds of file beside it, whose texts differ. Choose the one "
                f"that was said, with {cures}."
            )
        elif own and not choices:
            clip.fault = InputError(
                f"{audio}: has no text or labels, since {own[0].name} does not look like plain "
                f"text with words. Write what was said in {audio.stem}.txt."
            )
        elif own:
            transcripts[audio] = own[0]
    return transcripts


def _are_transcripts(texts: Sequence[str]) -> bool:
    def is_prose(text: str) -> bool:
        signs = len(re.findall(r"[!-@\[-`{-~]", text))
        return signs <= _MOST_SIGNS * len("".join(text.split())) and not _NO_PROSE.search(text)

    # A few values that come again and again are speakers or other categories.
    is_varied = 3 * len({*texts}) > len(texts)
    return is_varied and 2 * sum(map(bool, texts)) > len(texts) and share(is_prose, texts) > 0.5


def take_scripts(run: CheckRun, clips: Iterable[Clip], texts: Sequence[Path]) -> list[Path]:
    """Give a folder's only text to its recordings, if they have none. Return the texts used."""
    groups: dict[Path, list[Clip]] = defaultdict(list)
    for clip in clips:
        groups[clip.audio.parent].append(clip)
    near: dict[Path, list[Path]] = defaultdict(list)
    for path in (path for path in texts if path.suffix.lower() in (*SUFFIXES, "")):
        near[path.parent].append(path)
    if len(groups) == 1 and near.keys().isdisjoint(groups):
        near[next(iter(groups))] = [path for paths in near.values() for path in paths]
    used: dict[Path, str] = {}
    for place, group in groups.items():
        if len(near[place]) == 1 and not any(clip.is_described for clip in group):
            group.sort(key=lambda clip: natural_order(clip.audio))
            if meaning := _take_script(run, near[place][0], group):
                used[near[place][0]] = meaning
    for first, meaning in [*used.items()][:1]:
        others = f", and {len(used) - 1} more in other folders" if len(used) > 1 else ""
        run.understood.append(f"{first.relative_to(run.folder)}{others}: {meaning}")
    return list(used)


def _take_script(run: CheckRun, path: Path, group: list[Clip]) -> str | None:
    """Give a text to a folder's clips if it fits them, and return what it was taken for."""
    try:
        text, _, cues = read_sidecar(path, run.code_page)
    except InputError as error:
        for clip in group:
            clip.fault = error
        return None
    lines = list(numbered_lines(text or ""))
    if len(group) == 1 and (cues or lines):
        group[0].text, group[0].cues, group[0].source = text, cues, path
        return "the text of the only recording there"
    if len(lines) == len(group):
        for clip, (number, line) in zip(group, lines, strict=True):
            clip.text, clip.source, clip.line = line, path, number
        run.warnings.append(
            f"{path}: names no recording, so its lines are given to the recordings in the order "
            f"of their names, from {group[0].audio.name} to {group[-1].audio.name}."
        )
        return "a line for each recording"
    if text and len(text) >= _CHAPTER_LETTERS * len(group):
        for clip in group:
            clip.text, clip.source, clip.shares_text = text, path, True
        return f"the text of {len(group)} recordings, in the order of their names"
    return None
