"""A phone table has a phone and its features on each line, and gives the classes to ask about."""

import re
from collections.abc import Iterable, Mapping
from itertools import combinations
from pathlib import Path

from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines, read_text

PhoneTable = Mapping[str, frozenset[str]]

_MAX_FEATURES = 200
_MAX_MEGABYTES = 1
_LEAST_COVERAGE = 0.9  # A table fits although it lacks a few phones, such as marks for noises.
_STRESS_DIGITS = "012"


def read_phone_table(path: Path) -> PhoneTable:
    table: dict[str, frozenset[str]] = {}
    for number, line in numbered_lines(read_text(path, _MAX_MEGABYTES)):
        cells = [cell.strip('"') for cell in re.split(r"[\s,;]+", line) if cell.strip('"')]
        if not cells or cells[0].startswith("#"):
            continue
        phone, *features = cells
        if phone in table:
            raise at_line(path, number, f"'{phone}' is listed twice. Join the two lines.")
        table[phone] = frozenset(features)
    if not 0 < len(frozenset().union(*table.values())) <= _MAX_FEATURES:
        raise InputError(
            f"{path}: must use from 1 to {_MAX_FEATURES} features. "
            "Write a phone and its features on each line."
        )
    return table


def fitting_phone_table(phones: Iterable[str]) -> PhoneTable | None:
    """Return the bundled table that describes nearly all of `phones`, if one does."""
    distinct = set(phones)
    for path in sorted(bundled("data").glob("phones/*.txt")):
        table = read_phone_table(path)
        if sum(bool(_features(p, table)) for p in distinct) >= _LEAST_COVERAGE * len(distinct):
            return table
    return None


def phone_classes(phones: Iterable[str], table: PhoneTable) -> dict[str, tuple[str, ...]]:
    """Return each distinct set of `phones` that share a feature, or a pair of features."""
    features = {phone: _features(phone, table) for phone in sorted(set(phones))}
    names = sorted(frozenset().union(*features.values()))
    classes: dict[tuple[str, ...], str] = {}
    for wanted in [*combinations(names, 1), *combinations(names, 2)]:
        members = tuple(phone for phone, has in features.items() if has.issuperset(wanted))
        if len(members) > 1:
            classes.setdefault(members, "&".join(wanted))
    return {name: members for members, name in classes.items()}


def _features(phone: str, table: PhoneTable) -> frozenset[str]:
    """Return a phone's features. ARPAbet's `AH1` is found as `ah`, with its stress as one more."""
    if phone in table:
        return table[phone]
    bare = phone.rstrip(_STRESS_DIGITS)
    features = table.get(bare) or table.get(bare.lower(), frozenset())
    return features | {f"stress{phone[len(bare) :]}"} if features and bare != phone else features
