"""Sharing out the phones of a clause among its written words."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from pulsewright.speaking.text.words import Marked, bare


def shared_out(fluent: Sequence[Marked], alone: Sequence[Sequence[Marked]]) -> list[Marked]:
    """For each written word, its phones in `fluent`, where some words are joined or divided.

    `alone` has the spoken words that each makes on its own.
    """
    if len(fluent) == len(alone) and all(len(parts) == 1 for parts in alone):
        return list(fluent)
    said = [(phone, at == 0) for word in fluent for at, phone in enumerate(word)]
    expected = [(n, bare(p)) for n, parts in enumerate(alone) for part in parts for p in part]
    shares: list[list[str]] = [[] for _ in alone]
    if not expected:
        return [()] * len(alone)
    matcher = SequenceMatcher(
        None, [bare(phone) for phone, _ in said], [phone for _, phone in expected], autojunk=False
    )
    for _, first, last, start, stop in matcher.get_opcodes():
        # A phone that only the clause has, as in a liaison, stays with its spoken word.
        is_trailing = True
        for at in range(first, last):
            phone, opens_word = said[at]
            is_trailing = is_trailing and not opens_word
            if stop > start:
                partner = start + (at - first) * (stop - start) // (last - first)
            else:
                partner = min(start - is_trailing, len(expected) - 1)
            shares[expected[partner][0]].append(phone)
    return [tuple(share) for share in shares]
