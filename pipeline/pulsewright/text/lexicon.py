"""Lexicon files: a word and then its phones on each line."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.labels.context import is_silence
from pulsewright.text.tokens import plain
from pulsewright.text.words import BOUNDARY, STRESS_MARKS, Marked, bare

Lexicon = dict[str, list[Marked]]

MAX_MEGABYTES = 50
_MAX_LENGTH = 100
_ENTRY = re.compile(r'(?:"([^"]+)"|([^\s,;|]+))[\s,;|]*(.*)')
_VARIANT = re.compile(r"(?<=.)\(\d+\)$")
_PROBABILITY = re.compile(r"\d+\.\d+(?:e-?\d+)?")
_HEADINGS = {"phones", "phonemes", "pronunciation", "pronunciations", "transcription", "ipa"}
_TIES = "\u0361\u035c"


def read_lexicon(
    path: Path,
    encoding: str | None = None,
    convert: Callable[[Marked], Marked] = tuple,
    is_initialism: Callable[[str, Marked], bool] = lambda word, phones: False,
) -> Lexicon:
    """Each word's pronunciations, in order. `convert` may refuse one with a `ValueError`.

    Words keep their case, unless all of them are in capitals. Then only initialisms do.
    """
    rows = list(_rows(path, encoding))
    if not rows:
        raise InputError(f"{path}: holds no words. Write a word and its phones on each line.")
    unspaced = all(len(cells) == 1 for _, _, cells in rows)
    fold = all(word == word.upper() for _, word, _ in rows)
    lexicon: Lexicon = {}
    for number, word, cells in rows:
        phones = with_marks_attached(segments(cells[0]) if unspaced else cells)
        try:
            if not any(phone != BOUNDARY for phone in phones):
                raise ValueError("has no phones. Write them after the word, with spaces between.")
            if max(len(word), len(phones)) > _MAX_LENGTH:
                raise ValueError(f"has more than {_MAX_LENGTH} letters or phones. Divide it.")
            phones = convert(phones)
        except ValueError as error:
            raise at_line(path, number, f"'{word[:40]}' {error}") from None
        folds = fold and not is_initialism(word, phones)
        known = lexicon.setdefault(word.lower() if folds else word, [])
        known += [phones] * (phones not in known)
    return lexicon


def _rows(path: Path, encoding: str | None) -> Iterator[tuple[int, str, list[str]]]:
    is_first = True
    for number, line in numbered_lines(read_user_text(path, MAX_MEGABYTES, encoding)):
        found = _ENTRY.fullmatch(line)
        if not found or line.startswith(("#", "//")):
            continue
        word = _VARIANT.sub("", plain(found[1] or found[2]))
        sounds = found[3].partition(" # ")[0].strip(' \t,;|"/[]')
        cells = [cell for cell in sounds.split() if not _PROBABILITY.fullmatch(cell)]
        is_heading = is_first and sounds.lower() in _HEADINGS
        is_first = False
        # Aligners' lexicons list noises and silences, which are no words.
        is_noise = len(cells) == 1 and (cells[0].lower() == "spn" or is_silence(cells[0]))
        if not (is_heading or is_noise):
            yield number, word, cells or [""]


def segments(ipa: str) -> list[str]:
    """The phones of IPA that was written without spaces."""
    phones: list[str] = []
    for character in ipa:
        modifies = unicodedata.category(character) in ("Mn", "Lm") and character not in STRESS_MARKS
        if phones and (modifies or phones[-1][-1] in _TIES):
            phones[-1] += character
        else:
            phones.append(character)
    return phones


def with_marks_attached(cells: list[str]) -> Marked:
    phones, mark = [], ""
    for cell in cells:
        if not bare(cell):
            mark = cell[:1]
        elif cell in (BOUNDARY, "-"):
            phones.append(BOUNDARY)
        else:
            phones.append(mark + cell)
            mark = ""
    return tuple(phones)
