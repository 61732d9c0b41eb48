"""Recognising a recording's id where people write it."""

from collections.abc import Collection
from pathlib import PureWindowsPath


class Ids:
    def __init__(self, ids: Collection[str]) -> None:
        self._ids = set(ids)
        loose = [self._loose(name) for name in ids]
        is_distinct = len(set(loose)) == len(loose)
        self._by_loose = dict(zip(loose, ids, strict=True)) if is_distinct else {}

    def find(self, written: str) -> str | None:
        """The id in `written`, which may be quoted, or a file's name or path."""
        bare = written.strip("\"',; \t\u201c\u201d\u2018\u2019\u00a0")
        if written in self._ids or bare in self._ids:
            return written if written in self._ids else bare
        if len(bare) > 500:
            return None
        path = PureWindowsPath(bare)
        for spelling in (bare, path.name, path.stem):
            if (
                name := spelling
                if spelling in self._ids
                else self._by_loose.get(self._loose(spelling))
            ):
                return name
        return None

    @staticmethod
    def _loose(name: str) -> str:
        """Windows ignores case, and spreadsheets drop the zeros before a number."""
        return (name.lstrip("0") or "0") if name.isdecimal() else name.casefold()
