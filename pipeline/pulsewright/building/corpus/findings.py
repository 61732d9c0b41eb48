"""This module collects what a check finds, and words the parts that its messages share."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.settings import Corpus

# Up to this many names or messages are quicker to read than a summary and a second command.
MOST_SHOWN = 5
_QUOTED = re.compile(r"(?<!\w)'.*?'(?![\w'])")
# These are the words of a message that differ from file to file: names, numbers and times.
_PARTICULARS = re.compile(r"(?:\S*(?:[\d/\\]|\.\w)\S*\s*)+")


@dataclass(frozen=True)
class Skipped:
    """A file is left out, in whole or in part. `reason` names the file, the cause and the cure."""

    file: str
    reason: str


@dataclass(frozen=True)
class CheckRun:
    """Every step of a check works on this corpus, and adds what it finds to these lists."""

    corpus: Corpus
    folder: Path
    code_page: str | None
    cache: FileCache
    workers: Workers
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    understood: list[str] = field(default_factory=list)

    def leave_out(self, file: Path, problem: str | Exception, where: object = None) -> None:
        """Say why a file is not used. An error has named its own place, and a string has not."""
        reason = f"{where or file}: {problem}" if isinstance(problem, str) else str(problem)
        self.skipped.append(Skipped(str(file), reason))


def place(path: object, line: int | None) -> str:
    return f"{path}, line {line}" if line else str(path)


def stretch_name(audio: object, start: float | None, seconds: float) -> str:
    return str(audio) if start is None else f"{audio} ({clock(start)} to {clock(start + seconds)})"


def clock(seconds: float) -> str:
    """Write a time as a player shows it: `2:05.3`, or `1:02:05.3`."""
    minutes, tenths = divmod(round(10 * seconds), 600)
    before = f"{minutes // 60}:{minutes % 60:02}" if minutes >= 60 else str(minutes)
    return f"{before}:{tenths / 10:04.1f}"


def some_of(names: Collection[str]) -> str:
    shown = ", ".join(name[:60] for name in list(names)[:MOST_SHOWN])
    return f"{shown} and {len(names) - MOST_SHOWN} more" if len(names) > MOST_SHOWN else shown


def said_once(messages: Iterable[str]) -> list[str]:
    """Return the messages, with the first of many that are alike standing for the rest.

    Each message starts with its file, and perhaps a line or a time, before a colon.
    """
    alike = defaultdict(list)
    for message in messages:
        where, _, problem = message.partition(": ")
        path = Path(re.sub(r", line \d+$| \([\d:.]+ to [\d:.]+\)$", "", where))
        problem = _QUOTED.sub("0", re.sub(r" and \d+ more, to line \d+,", "", problem))
        problem = problem.replace(f"{path.parent}/", "").replace(f"{path.stem}.", "0.")
        alike[_PARTICULARS.sub("", problem)].append(message)
    lines = []
    for same in alike.values():
        if len(same) <= MOST_SHOWN:
            lines += same
        else:
            places = "; ".join(Path(message.partition(": ")[0]).name for message in same[1:4])
            lines.append(f"{same[0]} The same goes for {len(same):,} in all, among them {places}.")
    return lines
