"""Saying once, with a count, what is wrong with many files in the same way."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

# Up to this many messages are quicker to read than a summary and a second command.
_MOST_ALIKE = 5
_NAMED = 3
_QUOTED = re.compile(r"(?<!\w)'.*?'(?![\w'])")
# These are the words of a message that differ from file to file: names, numbers and times.
_PARTICULARS = re.compile(r"(?:\S*(?:[\d/\\]|\.\w)\S*\s*)+")


def said_once(messages: Iterable[str]) -> list[str]:
    """Return the messages, with the first of many that are alike standing for the rest.

    Each message starts with its file, and perhaps a line or a time, before a colon.
    """
    alike = defaultdict(list)
    for message in messages:
        alike[_fault(message)].append(message)
    lines = []
    for first, *rest in alike.values():
        if len(rest) < _MOST_ALIKE:
            lines += [first, *rest]
        else:
            places = "; ".join(Path(message.partition(": ")[0]).name for message in rest[:_NAMED])
            lines.append(
                f"{first} The same goes for {len(rest) + 1:,} in all, among them {places}."
            )
    return lines


def _fault(message: str) -> str:
    """Return what a message says without what is particular to its file."""
    place, _, problem = message.partition(": ")
    path = Path(re.sub(r", line \d+$| \([\d:.]+ to [\d:.]+\)$", "", place))
    problem = (
        _QUOTED.sub("0", problem).replace(f"{path.parent}/", "").replace(f"{path.stem}.", "0.")
    )
    return _PARTICULARS.sub("", re.sub(r" and \d+ more, to line \d+,", "", problem))
