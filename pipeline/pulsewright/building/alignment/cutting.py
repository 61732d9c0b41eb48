"""Cutting long recordings into the sentences of their text.

Phone models are learned from a sample that a first guess has cut. They cut that sample better, are
learned again, and then find the sentences in all the rest.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import offsets
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.bootstrap import by_sounds, english_stand_ins
from pulsewright.building.alignment.coarse import sounding
from pulsewright.building.alignment.filterbank import STEPS_PER_SECOND, Filterbank
from pulsewright.building.alignment.flatstart import FlatStart, PhoneModels
from pulsewright.building.alignment.lengths import Found, by_lengths
from pulsewright.building.alignment.slots import word_slots
from pulsewright.building.alignment.spotting import Chain, Spotter
from pulsewright.speaking.labels.articulation import Alphabet
from pulsewright.speaking.text.words import Word

_SAMPLE_STEPS = 15 * 60 * STEPS_PER_SECOND
_MOST_STEPS_OF_ONE = 8 * 60 * STEPS_PER_SECOND
_MOST_SENTENCES, _SENTENCES_BEFORE = 1000, 300
_MARGIN_STEPS = 10
_MOST_ROUNDS = 8
_SETTLED_SHARE = 0.9
# Of the usual shortfall with a sentence's text to that with a wrong text.
_MOST_RATIO = 0.75
# In reverse order, right texts had up to 0.3 as much found, and a wrong one that had fitted 0.9.
_MOST_CHANCE = 0.6
# Models that are right find 0.9 of the speech or more, unless much of it is not in the text.
_ENOUGH_SHARE = 0.8
_FEWEST_TO_LEARN_FROM = 3


class Book(NamedTuple):
    sentences: Sequence[Sequence[Word]]
    recordings: Sequence[Filterbank]
    """In the order in which they read the text."""


class _Sample(NamedTuple):
    recording: Filterbank
    step_count: int
    sentences: Sequence[Sequence[Word]]


class _Learned(NamedTuple):
    models: PhoneModels
    filler_cost: float
    found_share: float
    """The share of the samples' speech that is in the sentences that these models find."""


def find_sentences(
    books: Sequence[Book], alphabet: Alphabet, workers: Workers
) -> list[list[list[Found]]]:
    """For each book, those that are in each of its recordings."""
    phones = {p for book in books for words in book.sentences for p in _phones(words)}
    samples, learned = list(_samples(books)), None
    # Lengths need pauses between the sentences, but they serve for phones of unknown sound.
    guesses = partial(_guess_by_sounds, english_stand_ins(phones, alphabet)), _guess_by_lengths
    for guess in guesses:
        other = _learn(samples, workers.map(guess, samples), phones, workers)
        if other and (learned is None or other.found_share > learned.found_share):
            learned = other
        if learned and learned.found_share >= _ENOUGH_SHARE:
            break

    def search(book: Book) -> list[list[Found]]:
        if learned is None:
            return [[] for _ in book.recordings]
        spotter = _spotter(book.sentences, learned.models, learned.filler_cost)
        return [[*spotter.spot(each.cepstra, each.step_count)] for each in book.recordings]

    return workers.map(search, books, "cutting recordings into sentences")


def _learn(
    samples: list[_Sample], cuts: list[list[Found]], phones: set[str], workers: Workers
) -> _Learned | None:
    """The models and the filler's cost, once they find about what they were learned from."""
    learned = None
    for _ in range(_MOST_ROUNDS):
        pairs = [
            (sample, each)
            for sample, found in zip(samples, cuts, strict=True)
            for each in _with_margins(found)
        ]
        if len(pairs) < _FEWEST_TO_LEARN_FROM:
            break
        cepstra = [sample.recording.cepstra(each.start, each.stop) for sample, each in pairs]
        scripts = [word_slots(sample.sentences[each.sentence]) for sample, each in pairs]
        fit = FlatStart(cepstra, scripts, workers, phones)
        right, wrong = np.median(fit.contrasts(), axis=0)
        spot = partial(_spot, fit.models, (right + wrong) / 2)
        before, cuts = cuts, workers.map(spot, samples)
        # Models that were learned from a wrong cut find that same cut again, and nothing else.
        learned = None
        if right < _MOST_RATIO * wrong:
            learned = _Learned(fit.models, (right + wrong) / 2, _found_share(samples, cuts))
        if sum(map(_agreeing, before, cuts)) >= _SETTLED_SHARE * max(
            len(pairs), sum(map(len, cuts))
        ):
            break
    if learned is None:
        return None
    # A search finds the places that fit best, so even a wrong text fits better than it should.
    by_chance = workers.map(partial(_spot_in_reverse, learned), [*zip(samples, cuts, strict=True)])
    is_chance = _found_share(samples, by_chance) > _MOST_CHANCE * learned.found_share
    return None if is_chance else learned


def _with_margins(found: list[Found]) -> Iterator[Found]:
    """Widen each sentence to learn silence from, but not into the sentences beside it."""
    for number, each in enumerate(found):
        earliest = found[number - 1].stop if number else 0
        latest = found[number + 1].start if number + 1 < len(found) else each.stop + _MARGIN_STEPS
        start = max(each.start - _MARGIN_STEPS, earliest)
        yield Found(each.sentence, start, min(each.stop + _MARGIN_STEPS, latest))


def _samples(books: Sequence[Book]) -> Iterator[_Sample]:
    """The start of one recording after another, each with the part of the text that it may read."""
    count, left = sum(len(book.recordings) for book in books), _SAMPLE_STEPS
    most = int(np.clip(_SAMPLE_STEPS / count, _MOST_STEPS_OF_ONE / 2, _MOST_STEPS_OF_ONE))
    for book in books:
        starts = offsets([each.step_count for each in book.recordings])
        for recording, start in zip(book.recordings, starts, strict=False):
            if left > 0 and book.sentences and recording.step_count > STEPS_PER_SECOND:
                first = max(0, start * len(book.sentences) // starts[-1] - _SENTENCES_BEFORE)
                size = min(recording.step_count, most)
                yield _Sample(recording, size, book.sentences[first : first + _MOST_SENTENCES])
                left -= size


def _found_share(samples: list[_Sample], cuts: list[list[Found]]) -> float:
    speech = [sounding(each.recording.cepstra(0, each.step_count)) for each in samples]
    found = (
        steps[each.start : each.stop].sum()
        for steps, cut in zip(speech, cuts, strict=True)
        for each in cut
    )
    return float(sum(found) / sum(map(np.sum, speech)))


def _guess_by_sounds(stand_ins: dict[str, list[str]], sample: _Sample) -> list[Found]:
    return by_sounds(sample.recording.cepstra(0, sample.step_count), sample.sentences, stand_ins)


def _guess_by_lengths(sample: _Sample) -> list[Found]:
    speech = sounding(sample.recording.cepstra(0, sample.step_count))
    counts = [sum(len(word.phones) for word in words) for words in sample.sentences]
    return by_lengths(speech, np.array(counts))


def _spot(models: PhoneModels, cost: float, sample: _Sample) -> list[Found]:
    spotter = _spotter(sample.sentences, models, cost)
    return [*spotter.spot(sample.recording.cepstra, sample.step_count)]


def _spot_in_reverse(learned: _Learned, cut: tuple[_Sample, list[Found]]) -> list[Found]:
    """Search for the found sentences in reverse order, which can succeed only by chance."""
    sample, found = cut
    chains = [Chain.of(sample.sentences[each.sentence], learned.models) for each in found[::-1]]
    spotter = Spotter(chains, learned.models, learned.filler_cost, least_found_share=0)
    return [*spotter.spot(sample.recording.cepstra, sample.step_count)]


def _spotter(sentences: Sequence[Sequence[Word]], models: PhoneModels, cost: float) -> Spotter:
    return Spotter([Chain.of(words, models) for words in sentences], models, cost)


def _phones(words: Sequence[Word]) -> set[str]:
    return {p for word in words for each in word.pronunciations for s in each for p in s.phones}


def _agreeing(before: list[Found], after: list[Found]) -> int:
    places = {each.sentence: each for each in before}
    return sum(
        abs(old.start - new.start) + abs(old.stop - new.stop) < STEPS_PER_SECOND
        for new in after
        if (old := places.get(new.sentence))
    )
