"""Babel's raw data keeps CLDR's aliases, by which a missing long name falls back to a symbol."""

from typing import Any


def without_alias(value: Any) -> dict[Any, Any]:
    """Return what a locale has itself in a table, which is nothing if it has only an alias."""
    if isinstance(value, tuple):
        _, value = value
    return value if isinstance(value, dict) else {}
