"""Shorten the paths in messages, since a report is passed on and they tell of its maker."""

import re
from pathlib import PurePath

_WORD_START = r"(?<![^\s'\"(=])"
# A lone slash and a phoneme such as /s/ are no paths.
_ROOT = r"(?!/\S{1,2}/(?:[\s,.]|$))(?:file:|[A-Za-z]:|~|\.\.)?[/\\]+(?=\S)"
# A folder's name may hold spaces and most punctuation. A colon, a line number, or the space or
# quote before the next path shows that the message has gone on.
_FOLDER = r"(?:(?!: |, lines? \d)[^/\\\n])+(?<![ '\"(])[/\\]+"
_FOLDERS_FROM_ROOT = re.compile(rf"{_WORD_START}{_ROOT}(?:{_FOLDER})*")
# A long path that a message quotes from a table may have lost its beginning.
_QUOTED_FOLDERS = re.compile(r"(?<= ')[^'/\\]*[/\\][^']*[/\\](?=[^'/\\]+')")


def without_absolute_paths(message: str, corpus: PurePath) -> str:
    """Name a file of the corpus by its place there, and any other by its name alone."""
    own = rf"{_WORD_START}{re.escape(str(corpus))}(?:([/\\])|(?=[:,.](?:\s|$)|$))"
    message = re.sub(own, lambda found: "" if found[1] else corpus.name, message)
    return _QUOTED_FOLDERS.sub("", _FOLDERS_FROM_ROOT.sub("", message))
