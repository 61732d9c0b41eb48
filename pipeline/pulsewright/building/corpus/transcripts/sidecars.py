"""A sidecar is a file about one recording. It holds text, phone labels, or text with times.

Times come from subtitles, Audacity's labels, TextGrids or tables, and are joined into sentences.
"""

import html
import json
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, InputWarning, at_line
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.building.corpus.settings import (
    LONGEST_SENTENCE_SECONDS,
    MAX_RECORDING_SECONDS,
    MAX_UNCUT_SECONDS,
)
from pulsewright.building.corpus.transcripts.clips import Cue
from pulsewright.building.corpus.transcripts.tables.columns import seconds_in
from pulsewright.building.corpus.transcripts.tables.rows import read_table
from pulsewright.speaking.labels.context import is_full_context, is_silence
from pulsewright.speaking.labels.praat import SUFFIX, read_textgrid, read_tiers
from pulsewright.speaking.text.sentences import splitting

# This is several times the longest book, so a larger file is something else.
MAX_MEGABYTES = 25
_SUBTITLES = (".srt", ".vtt", ".sbv")
_TABLES = (".json", ".jsonl", ".tsv", ".csv")
# An earlier suffix wins over a later one. Plain text is first, as a TextGrid has no punctuation.
SUFFIXES = (".txt", ".lab", SUFFIX, ".text", ".trn", ".transcript", ".rtf", *_SUBTITLES, *_TABLES)
_TIMED = re.compile(r"[-+.,\de]+\s+[-+.,\de]+(\s|$)|#$")
_TIMES_IN_CELLS = re.compile(r'\s*(?:"?\d+\.\d+"?[,;|]){2}|\s*(?:"[\d.,]+"\t){2}')
_TEXT_KEYS = re.compile(r"(?i)normali\w*|text|transcript\w*|sentence|prompt")
# A sentence goes on over a short gap, or over a longer one if the next cue is in lower case.
_SHORT_GAP_SECONDS, _LONG_GAP_SECONDS = 0.3, 1.5
_TIME = r"(?:\d+:)?\d+:\d+(?:[.,]\d+)?"
_TIMING = re.compile(rf"({_TIME})\s*(?:[-\u2013\u2014]{{1,2}}>|,(?=\d+:))\s*({_TIME})(?:\s.*)?")
_VOICE = re.compile(r"<v(?:\.\S+)?\s+([^>]+)>")
_MARKUP = re.compile(r"</?[a-zA-Z\d][^>]*>|\{\\[^}]*\}")
_SPEAKER_PREFIX = re.compile(r"\[?([^\W\d][\w .]{0,24})\]?:\s+(.*)")
_KIND_OF_TIER = re.compile(r"(?i)\W*(phon\w*|words?|text|sentences?|utterances?)$")
_ENDS = tuple(splitting.FULL_STOPS + splitting.QUESTION_MARKS + splitting.EXCLAMATION_MARKS)


class Sidecar(NamedTuple):
    text: str | None = None
    has_phones: bool = False
    cues: tuple[Cue, ...] = ()


def read_sidecar(path: Path, code_page: str | None) -> Sidecar:
    suffix = path.suffix.lower()
    if suffix == SUFFIX:
        return _textgrid(path)
    content = read_text(path, MAX_MEGABYTES, code_page)
    if suffix in _TABLES or _TIMES_IN_CELLS.match(content):
        return _table(path, content, code_page)
    cues = _read_subtitles(content, path) or _read_label_track(content, path)
    if suffix == ".lab" and not _has_words(content, cues, path):
        return Sidecar(has_phones=True)
    if not cues and suffix in _SUBTITLES:
        raise InputError(f"{path}: holds no subtitles. Export them again.")
    return Sidecar(cues=_as_sentences(cues)) if cues else Sidecar(content)


def _textgrid(path: Path) -> Sidecar:
    grid = read_textgrid(path)
    has_usable_phones = grid.phones and (grid.phones[-1].end or 0) <= MAX_RECORDING_SECONDS
    cues = _read_textgrid_cues(path) if grid.text and not has_usable_phones else []
    if len(cues) < 2 or (_is_by_word(cues) and cues[-1].end <= MAX_UNCUT_SECONDS):
        return Sidecar(grid.text or None, bool(grid.phones))
    return Sidecar(cues=_as_sentences(cues))


def _table(path: Path, content: str, code_page: str | None) -> Sidecar:
    """Read rows of times and text, as recognisers write them, or a JSON object with the text."""
    rows = table.rows if (table := read_table(path, None, code_page)) else []
    if cues := [Cue(*r.span, r.text, r.line, r.speaker) for r in rows if r.span and r.text]:
        return Sidecar(cues=_as_sentences(cues))
    with suppress(ValueError, AttributeError, RecursionError):
        for key, value in json.loads(content).items():
            if _TEXT_KEYS.fullmatch(key) and isinstance(value, str):
                return Sidecar(value)
    return Sidecar()


def _has_words(content: str, cues: list[Cue], path: Path) -> bool:
    """Return whether a .lab file holds words, as an aligner's input does, and not phones."""
    # A phone may have a score and a word after it.
    wordy = (len(words) > 2 and words[1].isalpha() for words in (c.text.split() for c in cues))
    if 2 * sum(wordy) > len(cues):
        return True
    lines = [line for _, line in numbered_lines(content[:5000]) if not line.startswith(("# ", ";"))]
    if any(_TIMED.match(line) or ("^" in line and is_full_context(line)) for line in lines):
        return False
    is_lone_word = len(lines) <= 1 and path.parent.name.lower() != "lab"
    return is_lone_word or any(len(line.split()) > 1 for line in lines[:1])


def _read_subtitles(content: str, path: Path) -> list[Cue]:
    """Return the cues of SubRip, WebVTT or SubViewer, and none for any other text."""
    lines = list(numbered_lines(content))
    timings = {at: m for at, (_, line) in enumerate(lines) if (m := _TIMING.fullmatch(line))}
    for at, (number, line) in enumerate(lines):
        if timings and "-->" in line and at not in timings:
            raise at_line(path, number, "has times that cannot be read. Write `0:01.5 --> 0:04.0`.")
    # Some editors put a blank line after every line.
    step = 2 if all(b[0] - a[0] > 1 for a, b in pairwise(lines)) else 1
    cues = []
    for at, stop in pairwise([*timings, len(lines)]):
        first, body = lines[at][0], lines[at + 1 : stop]
        block = [line for n, (number, line) in enumerate(body, 1) if number <= first + n * step]
        if stop < len(lines) and block and len(block) == len(body) and block[-1].isdecimal():
            block.pop()
        raw = " ".join(block)
        start, end = (seconds_in(time) or 0.0 for time in timings[at].groups())
        voice, text = _VOICE.search(raw), html.unescape(_MARKUP.sub("", raw))
        cues.append(Cue(start, end, text, first, voice[1].strip() if voice else None))
    return _with_speakers(cues)


def _with_speakers(cues: list[Cue]) -> list[Cue]:
    """Take a name before a colon for the speaker's, if a few such names start most cues."""
    found = [_SPEAKER_PREFIX.fullmatch(cue.text) for cue in cues]
    names = Counter(each[1] for each in found if each)
    if 2 * names.total() <= len(cues) or 2 * len(names) > names.total():
        return cues
    spoken, speaker = [], None
    for cue, each in zip(cues, found, strict=True):
        speaker = each[1] if each else speaker
        spoken.append(cue._replace(text=each[2] if each else cue.text, speaker=speaker))
    return spoken


def _read_label_track(content: str, path: Path) -> list[Cue]:
    """Return Audacity's lines of `start end text` as cues, and none for any other text."""
    cues, faulty = [], []
    for number, line in numbered_lines(content):
        words = [*line.split(maxsplit=2), "", ""]
        start, end = map(seconds_in, words[:2])
        if start is not None and end is not None:
            cues.append(Cue(start, end, words[2], number))
        elif not line.startswith(("\\", "#")):  # A label's frequencies follow a backslash.
            faulty.append(number)
    is_sure = len(cues) > 1 or (cues and ("\t" in content or cues[0].start == 0))
    if not is_sure or len(cues) < 0.7 * (len(cues) + len(faulty)):
        return []
    for number in faulty if path.suffix.lower() != ".lab" else ():
        message = f"{path}, line {number}: is not `start end text`, and is left out."
        warnings.warn(message, InputWarning, stacklevel=1)
    # A label at a point lasts until the next.
    ends = [*(cue.start for cue in cues[1:]), float("inf")]
    return [c._replace(end=e) if c.start == c.end else c for c, e in zip(cues, ends, strict=True)]


def _read_textgrid_cues(path: Path) -> list[Cue]:
    """Return the tier with the longest texts. Tiers that take turns with it are other speakers."""
    tiers = []
    for name, rows in read_tiers(path, "IntervalTier"):
        speaker = _KIND_OF_TIER.sub("", name) or name
        if spoken := [row for row in rows if not is_silence(row.name)]:
            tiers.append([Cue(r.start or 0, r.end or 0, r.name, r.line, speaker) for r in spoken])
    kept: list[list[Cue]] = []
    for cues in sorted(tiers, key=lambda cues: -sum(len(cue.text) for cue in cues) / len(cues)):
        is_speech = len(tiers) == 1 or _is_speech(cues)
        own, others = _tenths(cues), map(_tenths, kept)
        if is_speech and all(2 * len(own & each) < min(len(own), len(each)) for each in others):
            kept.append(cues)
    if len(kept) == 1:
        return [cue._replace(speaker=None) for cue in kept[0]]
    return sorted((cue for cues in kept for cue in cues), key=lambda cue: cue.start)


def _is_speech(cues: list[Cue]) -> bool:
    """Return whether a tier is speech, unlike notes, which repeat themselves or say little."""
    is_varied = 4 * len({cue.text for cue in cues}) > min(len(cues), 100)
    return is_varied and sum(len(c.text) for c in cues) > 2 * sum(c.end - c.start for c in cues)


def _tenths(cues: list[Cue]) -> set[int]:
    """Return the tenths of a second in which a tier is heard."""
    return {t for c in cues for t in range(int(10 * c.start), int(10 * min(c.end, c.start + 60)))}


def _is_by_word(cues: Sequence[Cue]) -> bool:
    """Return whether the cues are the single words of running speech."""
    single = sum(len(cue.text.split()) == 1 and cue.end - cue.start < 1 for cue in cues)
    touching = sum(b.start - a.end < 0.05 for a, b in pairwise(cues))
    return single > 0.8 * len(cues) and 2 * touching >= len(cues) - 1


def _as_sentences(cues: Sequence[Cue]) -> tuple[Cue, ...]:
    """Join each cue to the one whose sentence it continues, since subtitles break anywhere."""
    cues = sorted((cue for cue in cues if cue.text.strip()), key=lambda cue: cue.start)
    is_punctuated = 20 * sum(map(_ends_sentence, cues)) >= len(cues)
    if not (is_punctuated or _is_by_word(cues)):
        return tuple(cues)
    joined = list(cues[:1])
    for cue in cues[1:]:
        last = joined[-1]
        gap = _LONG_GAP_SECONDS if is_punctuated and cue.text[0].islower() else _SHORT_GAP_SECONDS
        fits = cue.end - last.start <= LONGEST_SENTENCE_SECONDS and cue.speaker == last.speaker
        if cue.start - last.end < gap and fits and not _ends_sentence(last):
            joined[-1] = last._replace(end=cue.end, text=f"{last.text} {cue.text}")
        else:
            joined.append(cue)
    return tuple(joined)


def _ends_sentence(cue: Cue) -> bool:
    return cue.text.rstrip(splitting.CLOSERS + " ").endswith(_ENDS)
