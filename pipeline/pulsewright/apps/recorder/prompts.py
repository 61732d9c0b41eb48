"""The sentences to read, in an order in which any first part covers the most sounds."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from pulsewright.building.corpus.transcripts.prose import sentences_of
from pulsewright.speaking.labels.context import PAUSE
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd

MOST_CANDIDATES = 5000
MOST_PROMPTS = 1500
# From two words to what one breath carries.
_EASY_PHONES = range(8, 121)
# People read numbers, notes and addresses aloud in ways that their text does not tell.
_UNCERTAIN = re.compile(r"[\d()\[\]{}<>@#/\\|_*=~^]")
# A phone is worth as much as so many pairs of phones. Each repetition is worth this share.
_PHONE_WORTH, _REPEAT_SHARE = 4.0, 0.3
# What starting a sentence costs the speaker, in phones.
_OVERHEAD = 25

Sound = str | tuple[str, str]
"""A phone, or a diphone."""


class Prompt(NamedTuple):
    text: str
    phones: tuple[str, ...]

    @classmethod
    def of(cls, text: str, front_end: FrontEnd) -> "Prompt":
        words = front_end.words(front_end.tokens(text))
        return cls(text, tuple(phone for word in words for phone in word.phones))

    @property
    def diphones(self) -> list[tuple[str, str]]:
        return [*pairwise((PAUSE, *self.phones, PAUSE))]


def candidates(text: str, front_end: FrontEnd) -> list[Prompt]:
    """A text's first sentences that are easy to read; or else any that a build could use."""
    easy: dict[str, Prompt] = {}
    other: dict[str, Prompt] = {}
    for sentence in islice(sentences_of(text, front_end), 4 * MOST_CANDIDATES):
        if not all(front_end.can_read(t.spelling) for t in front_end.tokens(sentence.text)):
            continue
        phones = tuple(phone for word in sentence.words for phone in word.phones)
        prompt = Prompt(" ".join(sentence.text.split()), phones)
        is_easy = len(phones) in _EASY_PHONES and not _UNCERTAIN.search(prompt.text)
        (easy if is_easy else other)[prompt.text] = prompt
        if len(easy) == MOST_CANDIDATES:
            break
    return [*(easy or other).values()][:MOST_CANDIDATES]


def by_coverage(prompts: Sequence[Prompt], read: Iterable[Prompt] = ()) -> Iterator[Prompt]:
    """Those that were not `read` yet. Each adds the most new sound for its length.

    A sentence's worth only falls as others are taken, so few need be weighed again each time.
    """
    heard: Counter[Sound] = Counter()
    done = set()
    for prompt in read:
        heard.update([*prompt.phones, *prompt.diphones])
        done.add(prompt.text)

    def cost(prompt: Prompt) -> float:
        worth = _PHONE_WORTH * sum(_REPEAT_SHARE ** heard[p] for p in sorted({*prompt.phones}))
        worth += sum(_REPEAT_SHARE ** heard[pair] for pair in sorted({*prompt.diphones}))
        return -worth / (len(prompt.phones) + _OVERHEAD)

    waiting = [(cost(each), at) for at, each in enumerate(prompts) if each.text not in done]
    heapq.heapify(waiting)
    while waiting:
        before, at = waiting[0]
        if (now := cost(prompts[at])) > before:
            heapq.heapreplace(waiting, (now, at))
        else:
            heapq.heappop(waiting)
            heard.update([*prompts[at].phones, *prompts[at].diphones])
            yield prompts[at]


class Coverage:
    """Shares of what the candidates hold."""

    def __init__(self, prompts: Sequence[Prompt]) -> None:
        self._phones = {phone for prompt in prompts for phone in prompt.phones}
        self._diphones = Counter(pair for prompt in prompts for pair in prompt.diphones)

    def of(self, read: Sequence[Prompt]) -> dict[str, int]:
        """A diphone counts as often as it occurs in the candidates."""
        phones = {phone for prompt in read for phone in prompt.phones}
        met = sum(self._diphones[pair] for pair in {p for prompt in read for p in prompt.diphones})
        return {
            "phones": len(phones & self._phones),
            "all_phones": len(self._phones),
            "diphone_percent": 100 * met // self._diphones.total(),
        }
