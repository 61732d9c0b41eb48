"""Text with times: subtitles, Audacity's labels and TextGrids, joined into sentences."""

import html
import re
import warnings
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputWarning, at_line
from pulsewright.base.textfile import numbered_lines
from pulsewright.building.corpus.transcripts.tables.content import seconds_in
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.textgrid import read_tiers
from pulsewright.speaking.text.sentences.splitting import (
    CLOSERS,
    EXCLAMATION_MARKS,
    FULL_STOPS,
    QUESTION_MARKS,
)

LONGEST_SENTENCE_SECONDS = 30
_TIME = r"(?:\d+:)?\d+:\d+(?:[.,]\d+)?"
_TIMING = re.compile(rf"({_TIME})\s*(?:[-\u2013\u2014]{{1,2}}>|,(?=\d+:))\s*({_TIME})(?:\s.*)?")
_VOICE = re.compile(r"<v(?:\.\S+)?\s+([^>]+)>")
_MARKUP = re.compile(r"</?[a-zA-Z\d][^>]*>|\{\\[^}]*\}")
_SPEAKER_PREFIX = re.compile(r"\[?([^\W\d][\w .]{0,24})\]?:\s+(.*)")
_LABEL = re.compile(r"(\S+)\s+(\S+)(?:\s+(.*))?")
_PHONE_OR_WORD_TIER = re.compile(r"(.*?)\W*(phon\w*|words?|text|sentences?|utterances?)", re.I)
_ENDS = tuple(FULL_STOPS + QUESTION_MARKS + EXCLAMATION_MARKS)
_PAUSE_SECONDS = 0.3
_LONGEST_GAP_SECONDS = 1.5


class Cue(NamedTuple):
    start: float
    end: float
    text: str
    line: int
    speaker: str | None = None


def read_subtitles(content: str, path: Path) -> list[Cue]:
    """SubRip, WebVTT or SubViewer; none if it is not such a file."""
    lines = list(numbered_lines(content))
    timings = [
        (at, found) for at, (_, line) in enumerate(lines) if (found := _TIMING.fullmatch(line))
    ]
    if timings and (
        broken := [n for n, line in lines if "-->" in line and not _TIMING.fullmatch(line)]
    ):
        raise at_line(path, broken[0], "has times that cannot be read. Write `0:01.5 --> 0:04.0`.")
    # Some editors put a blank line after every line.
    step = 2 if len(lines) > 1 and min(b[0] - a[0] for a, b in pairwise(lines)) > 1 else 1
    cues = []
    for (at, found), (stop, _) in pairwise([*timings, (len(lines), None)]):
        assert found is not None
        body = lines[at + 1 : stop]
        block = [
            line for n, (number, line) in enumerate(body, 1) if number <= lines[at][0] + n * step
        ]
        if stop < len(lines) and block and len(block) == len(body) and block[-1].isdecimal():
            block.pop()
        raw = " ".join(block)
        start, end = (seconds_in(time) or 0.0 for time in found.groups())
        voice, text = _VOICE.search(raw), html.unescape(_MARKUP.sub("", raw))
        cues.append(Cue(start, end, text, lines[at][0], voice[1].strip() if voice else None))
    return _with_speakers(cues)


def _with_speakers(cues: list[Cue]) -> list[Cue]:
    """A name before a colon is a speaker's, if a few of them start most cues."""
    found = [_SPEAKER_PREFIX.fullmatch(cue.text) for cue in cues]
    names = Counter(each[1] for each in found if each)
    if 2 * names.total() <= len(cues) or 2 * len(names) > names.total():
        return cues
    spoken, speaker = [], None
    for cue, each in zip(cues, found, strict=True):
        speaker = each[1] if each else speaker
        spoken.append(cue._replace(text=each[2] if each else cue.text, speaker=speaker))
    return spoken


def read_label_track(content: str, path: Path) -> list[Cue]:
    """Lines of `start end text`, as Audacity exports them; none if it is not such a file.

    A label at a point lasts until the next.
    """
    # Audacity gives a label's frequencies on a line that starts with a backslash.
    lines = [each for each in numbered_lines(content) if not each[1].startswith(("\\", "#"))]
    cues = []
    for number, line in lines:
        found = _LABEL.fullmatch(line)
        start, end = (seconds_in(found[1]), seconds_in(found[2])) if found else (None, None)
        if found and start is not None and end is not None:
            cues.append(Cue(start, end, found[3] or "", number))
    is_sure = len(cues) > 1 or (cues and ("\t" in content or cues[0].start == 0))
    if not is_sure or len(cues) < 0.7 * len(lines):
        return []
    if path.suffix.lower() != ".lab":
        for number in sorted({number for number, _ in lines} - {cue.line for cue in cues}):
            message = f"{path}, line {number}: is not `start end text`, and is left out."
            warnings.warn(message, InputWarning, stacklevel=1)
    ends = [*(cue.start for cue in cues[1:]), float("inf")]
    return [
        cue._replace(end=end) if cue.start == cue.end else cue
        for cue, end in zip(cues, ends, strict=True)
    ]


def read_textgrid_cues(path: Path) -> list[Cue]:
    """Those of the tier with the most words in an interval. Tiers that take turns are speakers."""
    tiers = [
        [Cue(row.start or 0, row.end or 0, row.name, row.line, _speaker(name)) for row in spoken]
        for name, rows in read_tiers(path, "IntervalTier")
        if (spoken := [row for row in rows if not is_silence(row.name)])
    ]
    tiers.sort(key=lambda cues: -sum(len(cue.text) for cue in cues) / len(cues))
    kept: list[list[Cue]] = []
    for cues in tiers:
        if all(_take_turns(cues, other) for other in kept) and _has_text(cues, tiers):
            kept.append(cues)
    if len(kept) == 1:
        return [cue._replace(speaker=None) for cue in kept[0]]
    return sorted((cue for cues in kept for cue in cues), key=lambda cue: cue.start)


def _speaker(tier: str) -> str:
    found = _PHONE_OR_WORD_TIER.fullmatch(tier)
    return (found[1] if found else "") or tier


def _has_text(cues: list[Cue], tiers: list[list[Cue]]) -> bool:
    """A tier of notes or noises repeats itself, or says little for the time that it takes."""
    letters = sum(len(cue.text) for cue in cues)
    is_varied = 4 * len({cue.text for cue in cues}) > min(len(cues), 100)
    return len(tiers) == 1 or (is_varied and letters > 2 * sum(c.end - c.start for c in cues))


def _take_turns(one: list[Cue], other: list[Cue]) -> bool:
    """Whether the two are seldom heard at once."""
    heard = [
        {t for c in cues for t in range(int(10 * c.start), int(10 * min(c.end, c.start + 60)))}
        for cues in (one, other)
    ]
    return 2 * len(heard[0] & heard[1]) < min(map(len, heard))


def is_by_word(cues: Sequence[Cue]) -> bool:
    """Whether the cues are the words of running speech, and not each a thing said."""
    single = sum(len(cue.text.split()) == 1 and cue.end - cue.start < 1 for cue in cues)
    touching = sum(b.start - a.end < 0.05 for a, b in pairwise(cues))
    return single > 0.8 * len(cues) and 2 * touching >= len(cues) - 1


def as_sentences(cues: Sequence[Cue]) -> list[Cue]:
    """Subtitles break lines where they are full. Join a cue to the one whose sentence it ends."""
    cues = sorted((cue for cue in cues if cue.text.strip()), key=lambda cue: cue.start)
    is_punctuated = 20 * sum(map(_ends_sentence, cues)) >= len(cues)
    by_word, joined = is_by_word(cues), list(cues[:1])
    for cue in cues[1:]:
        last, gap = joined[-1], cue.start - joined[-1].end
        if is_punctuated:
            is_open = gap < (_LONGEST_GAP_SECONDS if cue.text[0].islower() else _PAUSE_SECONDS)
        else:
            is_open = by_word and gap < _PAUSE_SECONDS
        fits = cue.end - last.start <= LONGEST_SENTENCE_SECONDS and cue.speaker == last.speaker
        if is_open and fits and not _ends_sentence(last):
            joined[-1] = last._replace(end=cue.end, text=f"{last.text} {cue.text}")
        else:
            joined.append(cue)
    return joined


def _ends_sentence(cue: Cue) -> bool:
    return cue.text.rstrip(CLOSERS + " ").endswith(_ENDS)
