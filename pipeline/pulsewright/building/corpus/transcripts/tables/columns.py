"""Which column of a table names the recordings, and which have the text, speakers and times."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.finding.names import Named
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.tables import content
from pulsewright.building.corpus.transcripts.tables.content import Column
from pulsewright.building.corpus.transcripts.tables.grid import Grid

Find = Callable[[str], Named | None]

_TEXT = ("normali", "transcript", "text", "sentence", "prompt", "clean", "utterance")
_NOT_TEXT = re.compile(r"(id|\.)$|context|domain|path|file|len\b|length|count|translat|phon|ipa")
_SPEAKER = re.compile(
    r"(.*[\W_])?(speaker|spk|client|voice|reader|narrator|talker|user|sprecher|locuteur|hablante)"
    r"([\W_]?(id|name))?"
)
_START = re.compile(
    r"(.*[\W_])?(start|begin|offset|onset|from|tmin|xmin)([\W_]?(time|m?s|sec\w*))?"
)
_END = re.compile(r"(.*[\W_])?(end|stop|to|tmax|xmax)([\W_]?(time|m?s|sec\w*))?")
_DURATION = re.compile(r"(.*[\W_])?(dur|duration|length)([\W_]?(m?s|sec\w*))?")
_SAMPLE_ROWS = 400
_MOST_TITLE_ROWS = 5
_FEWEST_TO_CORRELATE = 8


@dataclass
class Columns:
    """Each is a place in a row, from 0."""

    key: int | None
    """None in a table that lies beside its one recording."""
    width: int
    first_row: int = 0
    headings: list[str] = field(default_factory=list)
    texts: list[int] = field(default_factory=list)
    """The best first. A later one stands in where that is blank."""
    rival: int | None = None
    """Another that might be the text."""
    speaker: int | None = None
    times: tuple[int, int] | None = None
    ends_with_duration: bool = False
    alias: int | None = None
    """In a table without text, other names for what the key names."""

    def shown(self, at: int) -> str:
        heading = self.headings[at] if at < len(self.headings) else ""
        return f"column {at + 1}" + f" ({heading[:30]})" * bool(heading)


def find_columns(grid: Grid, path: Path, find: Find | None, given: TableSettings) -> Columns | None:
    """None if no column names recordings. Without `find`, none needs to."""
    columns = _find_key(grid, path, find, given)
    if columns is None:
        return None
    key, width = columns.key, columns.width
    rows = [cells for _, cells in grid.rows[columns.first_row :] if len(cells) == width]
    if find and key is not None:
        rows = [cells for cells in rows if find(cells[key])]
    rows = rows[:: len(rows) // _SAMPLE_ROWS + 1]
    named = [find(cells[key]) for cells in rows] if find and key is not None else []
    audio = [each.audio for each in named if each and not each.span]
    by_place = dict(enumerate(zip(*rows, strict=True)))
    free: dict[int, Column] = {at: cells for at, cells in by_place.items() if at != key}

    if given.text_column:
        columns.texts = [_chosen(given.text_column, "text_column", columns, path)]
    else:
        _find_text(columns, free, audio)
    texts = by_place.get(columns.texts[0], ()) if columns.texts else ()
    free = {at: cells for at, cells in free.items() if at not in columns.texts}
    _find_times(columns, free, has_repeats=not find or len({*audio}) < len(audio))
    free = {at: cells for at, cells in free.items() if at not in (columns.times or ())}
    if given.speaker_column:
        columns.speaker = _chosen(given.speaker_column, "speaker_column", columns, path)
    else:
        columns.speaker = _find_speaker(columns, free, texts, path)
    if not columns.texts and columns.speaker is None:
        columns.alias = next(
            (at for at, cells in free.items() if len({*cells}) == len(cells)), None
        )
    return columns


def _find_key(grid: Grid, path: Path, find: Find | None, given: TableSettings) -> Columns | None:
    rows = [cells for _, cells in grid.rows]
    if find is None:
        widths = Counter(map(len, rows))
        width = max(sorted(widths), key=widths.__getitem__, default=0)
        is_timed = [any(content.seconds_in(cell) is not None for cell in row) for row in rows]
        first = is_timed.index(True) if any(is_timed) else 1
        return _with_headings(Columns(None, width), grid, first)

    found: dict[int, dict[int, Named]] = {}
    for step in (len(rows) // _SAMPLE_ROWS + 1, 1):
        for number in range(0, len(rows), step):
            for at, cell in enumerate(rows[number]):
                if len(rows[number]) > 1 and (named := find(cell)):
                    found.setdefault(at, {})[number] = named
        if found:
            break
    if not found:
        return None
    # Counts and speakers' numbers can name numbered recordings too, but fewer of them.
    key = max(sorted(found), key=lambda at: _naming_merit(found[at]))
    first = next(n for n, row in enumerate(rows) if len(row) > max(key, 1) and find(row[key]))
    widths = Counter(len(rows[number]) for number in found[key])
    columns = Columns(key, max(sorted(widths), key=widths.__getitem__))
    _with_headings(columns, grid, first)
    if given.audio_column:
        columns.key = _chosen(given.audio_column, "audio_column", columns, path)
    return columns


def _naming_merit(found: dict[int, Named]) -> tuple[int, int, int]:
    exact = sum(named.closeness[0] + named.closeness[2] for named in found.values())
    return len({(named.audio, named.span) for named in found.values()}), len(found), exact


def _with_headings(columns: Columns, grid: Grid, first_named: int) -> Columns:
    """The heading row is one of the first, before any that names a recording."""
    for at, (_, cells) in enumerate(
        grid.rows[: min(max(first_named, grid.is_headed), _MOST_TITLE_ROWS)]
    ):
        headings = [cell.strip(' "').lower() for cell in cells]
        is_plain = at == first_named - 1 and all(re.fullmatch(r"[^\W\d]*", h) for h in headings)
        if grid.is_headed or _headed_as_text(headings) or (is_plain and len(cells) > 1):
            columns.first_row, columns.headings = at + 1, headings
            if grid.is_headed or len(cells) >= columns.width:
                break
    return columns


def _headed_as_text(headings: list[str]) -> list[int]:
    found = (
        at
        for word in _TEXT
        for at, name in enumerate(headings)
        if word in name and len(name.split()) <= 2 and not _NOT_TEXT.search(name)
    )
    return list(dict.fromkeys(found))


def _find_text(columns: Columns, free: dict[int, Column], audio: list[Path]) -> None:
    headed = [
        at for at in _headed_as_text(columns.headings) if content.holds_words(free.get(at, ()))
    ]
    texts = [at for at, cells in free.items() if at in headed or content.holds_text(cells)]
    if not texts:
        return
    sizes = {at: content.size_of_words(free[at]) for at in texts}
    texts = [at for at in texts if at in headed or sizes[at] >= 0.15 * max(sizes.values())]
    least = min(content.phoneticness(free[at]) for at in texts)
    texts = [at for at in texts if content.phoneticness(free[at]) < least + 0.5]
    most = max(sizes[at] for at in texts)
    if headed := [at for at in headed if at in texts]:
        columns.texts = headed
        return

    def is_copy(at: int, of: int) -> bool:
        return content.word_overlap(free[of], free[at]) >= 0.4

    def fit(at: int) -> float:
        return content.correlation([*map(len, free[at])], [_size(path) for path in audio])

    best = next(at for at in texts if sizes[at] >= 0.5 * most)
    if rivals := [at for at in texts if not is_copy(at, best)]:
        # Of a text and its translation, what was said follows the files' sizes more closely.
        columns.rival = rivals[0]
        if _FEWEST_TO_CORRELATE <= len(audio) == len(free[best]):
            closest = max(rivals, key=fit)
            if fit(closest) > max(0.7, fit(best) + 0.1):
                best, columns.rival = closest, best
    # Of copies the last is best: LJSpeech's third column has the numbers written out.
    columns.texts = [at for at in reversed(texts) if at == best or is_copy(at, best)]


def _size(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def _find_times(columns: Columns, free: dict[int, Column], *, has_repeats: bool) -> None:
    """Without headings, times are looked for only where a recording has several rows."""
    times = {
        at: [content.seconds_in(cell) for cell in cells]
        for at, cells in free.items()
        if content.share(lambda cell: content.seconds_in(cell) is not None, cells) > 0.8
    }

    def headed(pattern: re.Pattern[str]) -> int | None:
        named = (at for at, heading in enumerate(columns.headings) if pattern.fullmatch(heading))
        return next((at for at in named if at in times), None)

    start, end, duration = headed(_START), headed(_END), headed(_DURATION)
    if start is not None and (stop := end if end is not None else duration) is not None:
        columns.times, columns.ends_with_duration = (start, stop), end is None
    elif has_repeats:
        for at in (at for at in times if at + 1 in times):
            rising = [a < b for a, b in zip(times[at], times[at + 1], strict=True) if a and b]
            if rising and sum(rising) >= 0.9 * len(rising) and len({*times[at]}) > len(rising) / 4:
                columns.times = at, at + 1


def _find_speaker(
    columns: Columns, free: dict[int, Column], texts: Column, path: Path
) -> int | None:
    for at, heading in enumerate(columns.headings):
        if at in free and _SPEAKER.fullmatch(heading):
            return at
    if not texts:
        return next(iter(free), None) if re.search(r"2(spk|speaker)", path.name.lower()) else None
    # A heading of another meaning, such as `style` or `votes`, is believed.
    plausible = (
        at
        for at, cells in free.items()
        if content.holds_speakers(cells, texts)
        and (
            not columns.headings
            or re.search(r"name|person|who", "".join(columns.headings[at:][:1]))
        )
    )
    return next(plausible, None)


def _chosen(written: str, setting: str, columns: Columns, path: Path) -> int:
    if written.lower() in columns.headings:
        return columns.headings.index(written.lower())
    if written.isdecimal() and len(written) < 4 and 1 <= int(written) <= columns.width:
        return int(written) - 1
    named = f", or one of: {', '.join(columns.headings)}" if columns.headings else ""
    raise InputError(
        f"{path}: has no column '{written[:40]}'. "
        f"Set table.{setting} to a number from 1 to {columns.width}{named}."
    )
