"""Transcripts with an extension of their maker's own choosing, such as `take.mb`."""

import re
import warnings
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from pulsewright.base.errors import InputError, suggest
from pulsewright.base.textfile import read_user_text
from pulsewright.building.corpus.finding.files import Files, same_words
from pulsewright.building.corpus.finding.layout import Layout
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.transcripts import sidecars
from pulsewright.building.corpus.transcripts.tables.content import share

ByExtension = dict[str, dict[Path, Path]]
"""For each extension, without its first dot, the file that each recording has with it."""

_SAMPLE_FILES = 30
# Markup, settings and measurements have signs or numbers where a transcript has words.
_NO_PROSE = re.compile(r"\A\s*(?:<\?|<!|\{|\[\s*[\[{\"\d])|</\w+>|^\s*\w+\s*=", re.MULTILINE)
_LEAST_LETTERS = 0.6


def by_extension(layout: Layout, names: Names) -> ByExtension:
    """Find the files that are named after recordings. `a.mb.cleaned` has `mb.cleaned`."""
    found: ByExtension = defaultdict(dict)
    closeness: dict[tuple[str, Path], tuple[int, int, int]] = {}
    for path in layout.others:
        place = path.parent.relative_to(layout.folder)
        for dot in reversed([*re.finditer(r"\.", path.name)]):
            if named := names.of_path((place / path.name[: dot.start()]).as_posix(), path):
                key = path.name[dot.end() :].lower(), named.audio
                if named.closeness >= closeness.setdefault(key, named.closeness):
                    found[key[0]][named.audio], closeness[key] = path, named.closeness
                break
    return dict(found)


def given_transcripts(found: ByExtension, extension: str, folder: Path) -> dict[Path, Path]:
    """Return each recording's file with the extension that the user gave."""
    if (wanted := extension.lstrip("*.").lower()) not in found:
        raise InputError(
            f"{folder}: has no file named after a recording that ends in '.{wanted[:40]}'. "
            f"{suggest(wanted, sorted(found)) if found else 'Leave out table.extension.'}"
        )
    return found[wanted]


def likely_transcripts(
    found: ByExtension, lacking: Sequence[Files], code_page: str | None
) -> dict[Path, Path]:
    """Return the transcripts of the recordings that lack text, if no choice has to be made.

    Several extensions may have different texts, such as a translation. Then each recording gets a
    fault that says how to choose, as does one whose only file is not plain text.
    """
    waiting = {files.audio for files in lacking}
    unknown = {
        extension: paths
        for extension, paths in found.items()
        if f".{extension.split('.')[-1]}" not in sidecars.SUFFIXES
        and 2 * len(waiting & paths.keys()) > len(paths)
    }
    texts = {extension: _sample(paths, code_page) for extension, paths in unknown.items()}
    wordy = [each for each in texts if _are_transcripts([*texts[each].values()])]
    # Of texts with the same words, the longer ones have kept their punctuation.
    choices = sorted(wordy, key=lambda each: (-sum(map(len, texts[each].values())), each))
    differ = any(
        not same_words(text, texts[choices[0]].get(audio, text))
        for other in choices[1:]
        for audio, text in texts[other].items()
    )
    transcripts = {}
    for files in lacking:
        audio = files.audio
        own = [unknown[each][audio] for each in choices or unknown if audio in unknown[each]]
        if own and differ:
            cures = " or ".join(f"--set table.extension={each}" for each in sorted(choices))
            files.fault = (
                f"{audio}: has several kinds of file beside it, whose texts differ. Choose the one "
                f"that was said, with {cures}."
            )
        elif own and not choices:
            files.fault = (
                f"{audio}: has no text or labels, since {own[0].name} does not look like plain "
                f"text with words. Write what was said in {audio.stem}.txt."
            )
        elif own:
            transcripts[audio] = own[0]
    return transcripts


def _sample(paths: dict[Path, Path], code_page: str | None) -> dict[Path, str]:
    """Read the first few files. One that is not text gives an empty string."""
    texts = {}
    for audio in sorted(paths)[:_SAMPLE_FILES]:
        try:
            with warnings.catch_warnings(action="ignore"):
                texts[audio] = read_user_text(paths[audio], sidecars.MAX_MEGABYTES, code_page)
        except InputError:
            texts[audio] = ""
    return texts


def _are_transcripts(texts: Sequence[str]) -> bool:
    def is_prose(text: str) -> bool:
        signs = "".join(text.split())
        others = len(re.findall(r"[!-@\[-`{-~]", signs))
        return others <= (1 - _LEAST_LETTERS) * len(signs) and not _NO_PROSE.search(text)

    is_read = 2 * sum(map(bool, texts)) > len(texts)
    # A few values that come again and again are speakers or other categories.
    is_varied = 3 * len({*texts}) > len(texts)
    return is_read and is_varied and share(is_prose, texts) > 0.5
