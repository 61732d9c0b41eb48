"""This module finds the columns of a table that hold recordings, text, speakers and times.

The shares by which it judges a column are rules of thumb, and have no published source.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import mode

import numpy as np

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.finding.names import Named
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.tables.syntax import Find, Grid

_TEXT = ("normali", "transcript", "text", "sentence", "prompt", "clean", "utterance")
_NOT_TEXT = re.compile(r"(id|\.)$|context|domain|path|file|len\b|length|count|translat|phon|ipa")
_SPEAKER = "speaker|spk|client|voice|reader|narrator|talker|user|sprecher|locuteur|hablante"
_START = "start|begin|offset|onset|from|tmin|xmin"
_END = "end|stop|to|tmax|xmax"
_UNIT = r"m?s|sec\w*"
# So many rows are enough to judge a column by, and fewer than eight correlate by chance.
_SAMPLE_ROWS, _FEWEST_TO_CORRELATE = 400, 8
# A title may stand above the headings, but no long one.
_MOST_TITLE_ROWS = 5
_CLOCK = re.compile(r"(?:(\d{1,3}):)?(?:(\d{1,3}):)?(\d{1,15}(?:[.,]\d{0,20})?(?:[eE][-+]\d\d?)?)")
_NUMBER = re.compile(r"[-+]?[\d.,:]+(?:[eE][-+]?\d+)?")
_CODE = re.compile(r"\S*(?:\d|\w[_/\\]\w)\S*|[a-f]{8,}")
_IPA = re.compile("[\u0250-\u02b8\u02c8\u02cc\u02d0\u0361æθðŋ]")
_SENTENCE_MARK = re.compile(r"\w \w|[.?!\u3002\uff01\uff1f]\W*$")
_CATEGORY = re.compile(
    r"(?i)train\w*|dev|val\w*|test|eval|true|false|yes|no|ok|good|bad|none|nan|done|todo|male|female"
    r"|neutral|happy|sad|angry|calm|surprised?|fear\w*|disgust\w*|amused|sleepy|whisper\w*"
    r"|\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b.*|[-+]?\d+[.,]\d+"
)

Column = Sequence[str]
_Cells = dict[int, Column]


@dataclass
class Columns:
    """Each column is a place in a row, counted from 0.

    `key` names the recordings, unless the table lies beside its one recording. The best of `texts`
    is first, and a later one stands in where that is blank. `rival` might be the text instead.
    In a table without text, `alias` has other names for what the key names.
    """

    key: int | None
    width: int
    first_row: int = 0
    headings: list[str] = field(default_factory=list)
    texts: list[int] = field(default_factory=list)
    rival: int | None = None
    speaker: int | None = None
    times: tuple[int, int] | None = None
    ends_with_duration: bool = False
    alias: int | None = None

    def shown(self, at: int) -> str:
        heading = self.headings[at] if at < len(self.headings) else ""
        return f"column {at + 1} ({heading[:30]})" if heading else f"column {at + 1}"

    def headed(self, among: Iterable[int], words: str, endings: str) -> int | None:
        """Return the first column whose heading ends in one of `words`, perhaps with an ending."""
        pattern = rf"(.*[\W_])?({words})([\W_]?({endings}))?"
        headed = (at for at, heading in enumerate(self.headings) if re.fullmatch(pattern, heading))
        return next((at for at in headed if at in among), None)

    def chosen(self, written: str, setting: str, path: Path) -> int:
        """Return the column that a setting gives by its heading or its number."""
        if written.lower() in self.headings:
            return self.headings.index(written.lower())
        if written.isdecimal() and len(written) < 4 and 1 <= int(written) <= self.width:
            return int(written) - 1
        named = f", or one of: {', '.join(self.headings)}" if self.headings else ""
        raise InputError(
            f"{path}: has no column '{written[:40]}'. "
            f"Set table.{setting} to a number from 1 to {self.width}{named}."
        )


def find_columns(grid: Grid, path: Path, find: Find | None, given: TableSettings) -> Columns | None:
    """Return the columns' roles, or None if `find` is given and no column names recordings."""
    if (columns := _find_key(grid, find)) is None:
        return None
    if given.audio_column:
        columns.key = columns.chosen(given.audio_column, "audio_column", path)
    rows = [cells for _, cells in grid.rows[columns.first_row :] if len(cells) == columns.width]
    named = []
    if find and columns.key is not None:
        rows = [cells for cells in rows if find(cells[columns.key])]
        named = [find(cells[columns.key]) for cells in rows]
    step = len(rows) // _SAMPLE_ROWS + 1
    audio = [each.audio for each in named[::step] if each and not each.span]
    by_place: _Cells = dict(enumerate(zip(*rows[::step], strict=True)))

    def free() -> _Cells:
        taken = (columns.key, *columns.texts, *(columns.times or ()))
        return {at: cells for at, cells in by_place.items() if at not in taken}

    if given.text_column:
        columns.texts = [columns.chosen(given.text_column, "text_column", path)]
    else:
        _find_text(columns, free(), audio)
    _find_times(columns, free(), has_repeats=not find or len({*audio}) < len(audio))
    if given.speaker_column:
        columns.speaker = columns.chosen(given.speaker_column, "speaker_column", path)
    else:
        texts = by_place.get(columns.texts[0], ()) if columns.texts else ()
        columns.speaker = _find_speaker(columns, free(), texts, path.name)
    if not columns.texts and columns.speaker is None:
        unique = (at for at, cells in free().items() if len({*cells}) == len(cells))
        columns.alias = next(unique, None)
    return columns


def _find_key(grid: Grid, find: Find | None) -> Columns | None:
    rows = [cells for _, cells in grid.rows]
    if find is None:
        timed = (n for n, row in enumerate(rows) if {*map(seconds_in, row)} - {None})
        width = mode(sorted(map(len, rows)) or [0])
        return _with_headings(Columns(None, width), grid, next(timed, 1))
    found: dict[int, dict[int, Named]] = defaultdict(dict)
    for step in (len(rows) // _SAMPLE_ROWS + 1, 1):
        for number in range(0, len(rows), step) if not found else ():
            for at, cell in enumerate(rows[number]):
                if len(rows[number]) > 1 and (named := find(cell)):
                    found[at][number] = named

    def merit(at: int) -> tuple[int, int, int]:
        """Rank a column by the recordings that it names, as a column of counts names a few too."""
        exact = sum(named.closeness[0] + named.closeness[2] for named in found[at].values())
        return len({(each.audio, each.span) for each in found[at].values()}), len(found[at]), exact

    if (key := max(sorted(found), key=merit, default=None)) is None:
        return None
    first = next(n for n, row in enumerate(rows) if len(row) > max(key, 1) and find(row[key]))
    width = mode(sorted(len(rows[number]) for number in found[key]))
    return _with_headings(Columns(key, width), grid, first)


def _with_headings(columns: Columns, grid: Grid, first_named: int) -> Columns:
    """Find the headings among the first rows, before any that names a recording."""
    titles = grid.rows[: min(max(first_named, grid.is_headed), _MOST_TITLE_ROWS)]
    for at, (_, cells) in enumerate(titles):
        headings = [cell.strip(' "').lower() for cell in cells]
        is_plain = at == first_named - 1 and all(re.fullmatch(r"[^\W\d]*", h) for h in headings)
        if grid.is_headed or _headed_as_text(headings) or (is_plain and len(cells) > 1):
            columns.first_row, columns.headings = at + 1, headings
            if grid.is_headed or len(cells) >= columns.width:
                break
    return columns


def _headed_as_text(headings: list[str]) -> list[int]:
    fitting = [h if len(h.split()) <= 2 and not _NOT_TEXT.search(h) else "" for h in headings]
    return list(dict.fromkeys(at for word in _TEXT for at, h in enumerate(fitting) if word in h))


def _find_text(columns: Columns, free: _Cells, audio: list[Path]) -> None:
    wordy = [at for at, cells in free.items() if _holds_words(cells)]
    headed = [at for at in _headed_as_text(columns.headings) if at in wordy]
    # Words without a heading are text if they differ from row to row, or are sentences.
    varied = headed + [at for at in wordy if 2 * len({*free[at]}) > len(free[at])]
    texts = [at for at in wordy if at in varied or share(_SENTENCE_MARK.search, free[at]) > 0.3]
    # Bytes vary less between scripts than letters do. Repeated cells count once.
    sizes = {at: len("".join(filter(str.isalpha, "".join({*free[at]}))).encode()) for at in texts}
    texts = [at for at in texts if at in headed or sizes[at] >= 0.15 * max(sizes.values())]
    phonetic = {at: phoneticness(free[at]) for at in texts}
    texts = [at for at in texts if phonetic[at] < min(phonetic.values()) + 0.5]
    columns.texts = [at for at in headed if at in texts]
    if columns.texts or not texts:
        return

    def is_copy(at: int) -> bool:
        return _word_overlap(free[best], free[at]) >= 0.4

    def fit(at: int) -> float:
        file_sizes = [path.stat().st_size if path.exists() else 0 for path in audio]
        return _correlation([*map(len, free[at])], file_sizes)

    best = next(at for at in texts if sizes[at] >= 0.5 * max(map(sizes.__getitem__, texts)))
    if rivals := [at for at in texts if not is_copy(at)]:
        columns.rival = rivals[0]
        # Of a text and its translation, what was said follows the files' sizes more closely.
        can_compare = _FEWEST_TO_CORRELATE <= len(audio) == len(free[best])
        if can_compare and fit(closest := max(rivals, key=fit)) > max(0.7, fit(best) + 0.1):
            best, columns.rival = closest, best
    # Of copies the last is best: LJSpeech's third column has the numbers written out.
    columns.texts = [at for at in reversed(texts) if at == best or is_copy(at)]


def _find_times(columns: Columns, free: _Cells, *, has_repeats: bool) -> None:
    """Find the columns of times. They need headings, unless a recording has several rows."""
    timed = (at for at in free if share(lambda cell: seconds_in(cell) is not None, free[at]) > 0.8)
    times = {at: [*map(seconds_in, free[at])] for at in timed}
    start, end = (columns.headed(times, words, f"time|{_UNIT}") for words in (_START, _END))
    stop = columns.headed(times, "dur|duration|length", _UNIT) if end is None else end
    if start is not None and stop is not None:
        columns.times, columns.ends_with_duration = (start, stop), end is None
    elif has_repeats:
        for at in (at for at in times if at + 1 in times):
            rising = [a < b for a, b in zip(times[at], times[at + 1], strict=True) if a and b]
            if rising and sum(rising) >= 0.9 * len(rising) and len({*times[at]}) > len(rising) / 4:
                columns.times = at, at + 1


def _find_speaker(columns: Columns, free: _Cells, texts: Column, name: str) -> int | None:
    if (headed := columns.headed(free, _SPEAKER, "id|name")) is not None:
        return headed
    if not texts:
        return next(iter(free), None) if re.search(r"2(spk|speaker)", name.lower()) else None
    for at, cells in free.items():
        # A heading of another meaning, such as `style` or `votes`, is believed.
        is_fitting = re.search(r"name|person|who", "".join(columns.headings[at : at + 1]))
        if (is_fitting or not columns.headings) and _holds_speakers(cells, texts):
            return at
    return None


def seconds_in(cell: str) -> float | None:
    """Read a number, or a time such as `1:02:03.5`."""
    if (found := _CLOCK.fullmatch(cell.strip(' "'))) is None:
        return None
    parts = [float(part.replace(",", ".")) for part in found.groups() if part]
    return sum(part * 60**place for place, part in enumerate(reversed(parts)))


def share(test: Callable[[str], object], column: Column) -> float:
    """Return the share that passes a test, among the cells that are not blank."""
    cells = [cell for each in column if (cell := each.strip(' "'))]
    return sum(bool(test(cell)) for cell in cells) / max(len(cells), 1)


def _holds_words(column: Column) -> bool:
    """Return whether most cells hold words, and not numbers, paths, hashes or ids."""

    def has_words(cell: str) -> bool:
        # Scripts without spaces run their digits into their words.
        words = cell.split()
        coded = sum(word.isascii() and bool(_CODE.fullmatch(word)) for word in words)
        return 3 * coded <= 2 * len(words) and any(map(str.isalpha, cell))

    return share(has_words, column) > 0.5


def phoneticness(column: Column) -> float:
    """Return about 0 for spelling, and 1 or more for IPA or for phones with spaces between."""
    text = " ".join(column)
    words = text.split()
    ipa = len(_IPA.findall(text)) / max(1, sum(map(str.isalpha, text)))
    short = sum(len(word.strip("012{}")) <= 2 for word in words) / max(1, len(words))
    return ipa / 0.15 + max(0.0, short - 0.6) / 0.25


def _word_overlap(one: Column, other: Column) -> float:
    """Return the share of the first column's words that the second has in the same row."""
    words = re.compile(r"[\u3040-\u9fff]|\w+").findall
    pairs = [[{*words(cell.casefold())} for cell in row] for row in zip(one, other, strict=True)]
    return sum(len(a & b) for a, b in pairs) / max(1, sum(len(a) for a, b in pairs if b))


def _holds_speakers(column: Column, texts: Column) -> bool:
    """Return whether a few short values recur that are no usual category and no text's length."""
    names = {cell.strip(' "') for cell in column}
    if not 2 <= len(names) <= len(column) / 3 or "" in names:
        return False
    if any(len(name.split()) > 3 or _CATEGORY.fullmatch(name) for name in names):
        return False
    if all(map(str.isdecimal, names)):
        return _correlation([float(c.strip(' "')[:15]) for c in column], [*map(len, texts)]) < 0.6
    return not any(map(_NUMBER.fullmatch, names))


def _correlation(one: Sequence[float], other: Sequence[float]) -> float:
    return float(np.corrcoef(one, other)[0, 1]) if np.ptp(one) and np.ptp(other) else 0.0
