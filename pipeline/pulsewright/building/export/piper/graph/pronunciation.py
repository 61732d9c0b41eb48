"""The first step turns a host's ids into the voice's phones, and groups those into words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import offsets as table_offsets
from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.sequences import (
    Groups,
    differences,
    following,
    indices,
    look_up,
    offsets,
    previous,
)
from pulsewright.building.export.piper.graph.tensors import Tensor, tensor
from pulsewright.building.export.piper.symbols import Role, Symbols
from pulsewright.speaking.text import english
from pulsewright.speaking.text.words import CONTENT, PRIMARY, SECONDARY, Word, bare, marked

WORD_CLASSES = (CONTENT, *english.CLASSES)
# A word is known by the sum of its ids, each times the factor for its position.
_HASH_FACTORS = np.random.default_rng(0).integers(1, 2**24, 24)


class Words(NamedTuple):
    """A text has at least one phone, which is a filler if it `is_empty`."""

    phones: Tensor  # Each is an index into the voice's phones.
    stresses: Tensor  # A phone has 1 after a mark of primary stress, and 2 after a secondary one.
    phone_origins: Tensor  # Each phone comes from the id at this place.
    of_phones: Groups
    classes: Tensor  # Each word has an index into `WORD_CLASSES`.
    accented: Tensor
    marks: Tensor  # Each word has the `Role` of what follows it.
    mark_origins: Tensor
    is_empty: Tensor


class _Phone(NamedTuple):
    number: int
    stress: int = 0
    starts_word: bool = False
    word_class: int = 0
    accented: bool = True


class _Tables:
    """Symbols lead through a trie of spellings, in which a symbol's id is its first state.

    Each state says some phones. So does each symbol of each known word, numbered after the states.
    """

    def __init__(self, symbols: Symbols, phones: Sequence[str]) -> None:
        self._symbols, self._phones, ids = symbols, phones, symbols.ids
        longer = {each[:stop] for each in symbols.phones for stop in range(2, len(each) + 1)}
        states = {each: at for at, each in enumerate([*ids, *sorted(longer)])}
        self.steps = {states[s[:-1]] * len(ids) + ids[s[-1]]: states[s] for s in sorted(longer)}
        self.roles = [symbols.roles.get(each, Role.NONE) for each in states]
        self.says = [self._spelt(each) for each in states]
        used = {*"".join(symbols.phones), *symbols.digits}
        self.matters = [each in used or role != Role.NONE for each, role in symbols.roles.items()]
        self.words: dict[int, int] = {}
        for (ipa, is_final), words in symbols.words.items():
            spelt = [each for each in ipa if self.matters[ids[each]]]
            codes = [*(ids[each] for each in spelt), 1 + is_final]
            self.words.setdefault(int(_HASH_FACTORS[: len(codes)] @ codes), len(self.says))
            self.says += [*self._shared_out([*self._rows(words)], spelt), []]

    def _spelt(self, spelling: str) -> list[_Phone]:
        if spelling in self._symbols.digits:
            return [*self._rows(self._symbols.digits[spelling])]
        if spelling in self._symbols.phones or len(spelling) == 1:
            return [_Phone(self._phones.index(p)) for p in self._symbols.phones.get(spelling, ())]
        return self._spelt(spelling[:-1]) + self._spelt(spelling[-1])

    def _rows(self, words: Sequence[Word]) -> Iterator[_Phone]:
        for word in words:
            role = WORD_CLASSES.index(word.word_class), word.accented
            for at, phone in enumerate(marked(word.pronunciations[0])):
                stress = 1 + (PRIMARY + SECONDARY).find(phone[0])
                yield _Phone(self._phones.index(bare(phone)), stress, at == 0, *role)

    def _shared_out(self, phones: list[_Phone], spelt: list[str]) -> list[list[_Phone]]:
        """Spread a word's phones over those of its symbols that are sounds."""
        sounds = [at for at, each in enumerate(spelt) if each in self._symbols.phones]
        shares: list[list[_Phone]] = [[] for _ in spelt]
        for at, phone in enumerate(phones):
            shares[sounds[at * len(sounds) // len(phones)]].append(phone)
        return shares


def pronounce(ids: Tensor, symbols: Symbols, phones: Sequence[str]) -> Words:
    """Read the ids of one call. PAD, BOS, EOS and ids outside the map are passed over."""
    tables, count = _Tables(symbols, phones), len(symbols.roles)
    matters = tensor([*tables.matters, False])[ids.clip(0, count)]
    # A full stop is added, after a space so that it cannot be taken for part of a phone.
    ending, last = [symbols.ids[" "], symbols.ids["."]], (ids.length() - 1).at_least(0)[None]
    origins = tx.concat([matters.nonzero(), last, last])
    given = tx.concat([ids[matters.nonzero()], ending])

    def step(state: Tensor, symbol: Tensor) -> Tensor:
        longer = look_up(tables.steps, state * count + symbol)
        return tx.where(longer > 0, longer, symbol)

    states = tx.scan(step, 0, given)
    states = tx.where(following(states >= count, False), 0, states)
    roles = tensor(tables.roles)[states]
    written = Groups.ending_at(roles >= Role.SPACE)

    is_final = (roles > Role.SPACE) | (following(roles, 0) > Role.SPACE)
    codes = tx.where(roles >= Role.SPACE, 1 + is_final, given)
    factors = tensor(_HASH_FACTORS)[written.position.at_most(len(_HASH_FACTORS) - 1)]
    known = look_up(tables.words, written.sums(codes * factors))[written.of]
    entries = tx.where(known > 0, known + written.position, states)

    sizes = tensor([*map(len, tables.says)])[entries]
    is_empty = sizes.sum().equals(0)
    said = Groups.of_sizes(sizes + (is_empty & indices(sizes).equals(0)))
    starts = tensor(table_offsets([*map(len, tables.says)]))[entries]
    rows = tensor([*(phone for each in tables.says for phone in each), _Phone(0)])
    numbers, stresses, starts_word, classes, accented = (
        rows[starts[said.of] + said.position][:, column] for column in range(len(_Phone._fields))
    )

    def count_between(is_counted: Tensor, places: Tensor) -> Tensor:
        return differences(offsets(is_counted)[places])

    since_last = tx.concat([[0], said.of])
    for role, stress in ((Role.SECONDARY, 2), (Role.PRIMARY, 1)):
        is_marked = count_between(roles.equals(role) & known.equals(0), since_last) > 0
        stresses = tx.where(is_marked, stress, stresses)
    own = written.of[said.of]
    words = Groups.starting_at((own > previous(own, -1)) | (starts_word > 0))
    until_next = tx.concat([said.of[words.firsts], roles.length()[None]])
    marks = tx.full(words.sizes.length(), Role.SPACE)
    for role in (Role.COMMA, Role.STOP, Role.QUESTION):
        marks = tx.where(count_between(roles.equals(role), until_next) > 0, role, marks)
    mark_origins = origins[written.stops[own[words.firsts]] - 1]
    roles_of_words = classes[words.firsts], accented[words.firsts] > 0
    return Words(
        numbers, stresses, origins[said.of], words, *roles_of_words, marks, mark_origins, is_empty
    )
