"""The sentences to read are put in an order in which any first part covers the most sounds."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from pulsewright.building.corpus.transcripts.prose import sentences_of
from pulsewright.speaking.labels.context import PAUSE
from pulsewright.speaking.text.frontend import FrontEnd

FIRST_SENTENCES, ENOUGH_SENTENCES = 10, 20
"""With a base, a first voice is offered after so many sentences, and the page asks for so many."""
# More sentences would delay the start, and offer few new sounds.
_MAX_CANDIDATES = 5000
# An easy sentence has at least two words, and at most what one breath carries.
_EASY_PHONES = range(8, 121)
# People read numbers, notes and addresses aloud in ways that their text does not tell.
_UNCERTAIN = re.compile(r"[\d()\[\]{}<>@#/\\|_*=~^]")
# A new phone is worth several new diphones, so that every phone is read early. Each repetition of
# either is worth a share of the one before.
_PHONE_WORTH, _REPEAT_SHARE = 4.0, 0.3
# Starting a sentence costs the speaker as much time as reading this many phones.
_OVERHEAD_PHONES = 25


class Prompt(NamedTuple):
    text: str
    phones: tuple[str, ...]

    @classmethod
    def of(cls, text: str, front_end: FrontEnd) -> "Prompt":
        return cls(text, tuple(phone for word in front_end.read(text) for phone in word.phones))

    @property
    def diphones(self) -> list[tuple[str, str]]:
        return [*pairwise((PAUSE, *self.phones, PAUSE))]


def candidates(text: str, front_end: FrontEnd) -> list[Prompt]:
    """Return a text's first sentences that are easy to read, or else any that a build could use."""
    easy: dict[str, Prompt] = {}
    other: dict[str, Prompt] = {}
    for sentence in islice(sentences_of(text, front_end), 4 * _MAX_CANDIDATES):
        if all(front_end.pronouncer.can_read(t.spelling) for t in front_end.tokens(sentence.text)):
            phones = tuple(phone for word in sentence.words for phone in word.phones)
            prompt = Prompt(" ".join(sentence.text.split()), phones)
            is_easy = len(phones) in _EASY_PHONES and not _UNCERTAIN.search(prompt.text)
            (easy if is_easy else other)[prompt.text] = prompt
        if len(easy) == _MAX_CANDIDATES:
            break
    return [*(easy or other).values()][:_MAX_CANDIDATES]


def by_coverage(prompts: Sequence[Prompt], read: Iterable[Prompt] = ()) -> Iterator[Prompt]:
    """Yield the prompts that were not `read` yet. Each adds the most new sound for its length.

    A sentence's worth only falls as others are taken, so few need be weighed again each time.
    """
    done = {prompt.text: prompt for prompt in read}
    heard = Counter(sound for each in done.values() for sound in (*each.phones, *each.diphones))

    def cost(prompt: Prompt) -> float:
        worth = _PHONE_WORTH * sum(_REPEAT_SHARE ** heard[p] for p in sorted({*prompt.phones}))
        worth += sum(_REPEAT_SHARE ** heard[pair] for pair in sorted({*prompt.diphones}))
        return -worth / (len(prompt.phones) + _OVERHEAD_PHONES)

    waiting = sorted((cost(each), at) for at, each in enumerate(prompts) if each.text not in done)
    while waiting:
        before, at = heapq.heappop(waiting)
        if (now := cost(prompts[at])) > before:
            heapq.heappush(waiting, (now, at))
        else:
            heard.update([*prompts[at].phones, *prompts[at].diphones])
            yield prompts[at]


def coverage(read: Sequence[Prompt], offered: Counter[tuple[str, str]]) -> dict[str, int]:
    """Count the phones that were read, and the diphones, each as often as the sentences have it."""
    phones = {phone for phone, _ in offered} - {PAUSE}
    met = sum(offered[pair] for pair in {pair for prompt in read for pair in prompt.diphones})
    return {
        "phones": len(phones & {phone for prompt in read for phone in prompt.phones}),
        "all_phones": len(phones),
        "diphone_percent": 100 * met // offered.total(),
    }
