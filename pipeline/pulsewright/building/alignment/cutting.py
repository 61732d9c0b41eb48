"""Long recordings are cut into the sentences of their text.

Phone models are learned from a sample that a first guess has cut. They cut that sample better, are
learned again, and then find the sentences in all the rest.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, offsets
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.cepstra import STEPS_PER_SECOND, Filterbank, sounding
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.guessing import Sample, by_lengths, by_sounds, english_stand_ins
from pulsewright.building.alignment.lattice import word_slots
from pulsewright.building.alignment.models import PhoneModels
from pulsewright.building.alignment.spotting import LEAST_FOUND_SHARE, Found, Spotter
from pulsewright.speaking.labels.articulation import Alphabet
from pulsewright.speaking.text.words import Word, phones_of

# These bound the time and the memory of learning: a quarter of an hour, from several recordings,
# each of which is given the text around the place where it is expected.
_SAMPLE_STEPS, _MOST_STEPS_OF_ONE = 15 * 60 * STEPS_PER_SECOND, 8 * 60 * STEPS_PER_SECOND
_MOST_SENTENCES, _SENTENCES_BEFORE = 1000, 300
_MARGIN_STEPS = 10  # Silence is learned from this much on either side of a sentence.
# Learning ends when this share of the sentences stays in place, or too few are left to learn from.
_MOST_ROUNDS, _SETTLED_SHARE, _FEWEST_SENTENCES = 8, 0.9, 3
# A right text has about 0.3 of the likelihood gap that it has backwards, and a wrong one 0.95.
_MOST_RATIO = 0.75
# In reverse order, right texts had up to 0.3 as much found, and a wrong one that had fitted 0.9.
_MOST_CHANCE = 0.6
# Models that are right find 0.9 of the speech or more, unless much of it is not in the text.
_ENOUGH_SHARE = 0.8


class Book(NamedTuple):
    """The recordings are in the order in which they read the sentences."""

    sentences: Sequence[Sequence[Word]]
    recordings: Sequence[Filterbank]


class _Learned(NamedTuple):
    models: PhoneModels
    filler_cost: float
    found_share: float  # These models find sentences in this share of the samples' speech.


def find_sentences(
    books: Sequence[Book], alphabet: Alphabet, workers: Workers
) -> list[list[list[Found]]]:
    """Return the sentences that are in each recording of each book."""
    words = (word for book in books for sentence in book.sentences for word in sentence)
    phones = {p for word in words for each in word.pronunciations for p in phones_of(each)}
    samples, learned = list(_samples(books)), None
    # Lengths need pauses between the sentences, but they serve for phones of unknown sound.
    for guess in (partial(by_sounds, english_stand_ins(phones, alphabet)), by_lengths):
        other = _learn(samples, workers.map(guess, samples), phones, workers)
        if other and (learned is None or other.found_share > learned.found_share):
            learned = other
        if learned and learned.found_share >= _ENOUGH_SHARE:
            break

    def search(book: Book) -> list[list[Found]]:
        if learned is None:
            return [[] for _ in book.recordings]
        spotter = Spotter(book.sentences, learned.models, learned.filler_cost)
        return [spotter.spot(each) for each in book.recordings]

    return workers.map(search, books, "cutting recordings into sentences")


def _samples(books: Sequence[Book]) -> Iterator[Sample]:
    count, left = sum(len(book.recordings) for book in books), _SAMPLE_STEPS
    most = int(np.clip(_SAMPLE_STEPS / count, _MOST_STEPS_OF_ONE / 2, _MOST_STEPS_OF_ONE))
    for sentences, recordings in books:
        starts = offsets([each.step_count for each in recordings])
        for recording, start in zip(recordings, starts, strict=False):
            if left > 0 and sentences and recording.step_count > STEPS_PER_SECOND:
                first = max(0, start * len(sentences) // starts[-1] - _SENTENCES_BEFORE)
                opening = replace(recording, step_count=min(recording.step_count, most))
                speech = sounding(opening.cepstra(0, opening.step_count))
                yield Sample(opening, speech, sentences[first : first + _MOST_SENTENCES])
                left -= opening.step_count


def _learn(
    samples: list[Sample], cuts: list[list[Found]], phones: set[str], workers: Workers
) -> _Learned | None:
    """Learn models until they find about what they were learned from, if the text fits at all."""

    def spot(sample: Sample, least_found_share: float = LEAST_FOUND_SHARE) -> list[Found]:
        return Spotter(sample.sentences, fit.models, cost, least_found_share).spot(sample.recording)

    fits = False
    for _ in range(_MOST_ROUNDS):
        if (count := sum(map(len, cuts))) < _FEWEST_SENTENCES:
            break
        cepstra = [each for pieces in map(_cut_out, samples, cuts) for each in pieces]
        scripts = [word_slots(each) for texts in map(_found_text, samples, cuts) for each in texts]
        fit = FlatStart(cepstra, scripts, workers, phones)
        right, wrong = np.median(fit.contrasts(), axis=0)
        # Models that were learned from a wrong cut find that same cut again, and nothing else.
        cost, fits = (right + wrong) / 2, right < _MOST_RATIO * wrong
        before, cuts = cuts, workers.map(spot, samples)
        if sum(map(_agreeing, before, cuts)) >= _SETTLED_SHARE * max(count, sum(map(len, cuts))):
            break
    if not fits:
        return None
    # A search finds the places that fit best, so even a wrong text fits better than it should.
    # In reverse order, the same sentences can be found only by chance.
    pairs = zip(samples, cuts, strict=True)
    turned = [sample._replace(sentences=_found_text(sample, cut)[::-1]) for sample, cut in pairs]
    by_chance = _found_share(samples, workers.map(partial(spot, least_found_share=0), turned))
    share = _found_share(samples, cuts)
    return None if by_chance > _MOST_CHANCE * share else _Learned(fit.models, cost, share)


def _found_text(sample: Sample, found: list[Found]) -> list[Sequence[Word]]:
    return [sample.sentences[each.sentence] for each in found]


def _cut_out(sample: Sample, found: list[Found]) -> Iterator[Floats]:
    """Yield each sentence's cepstra, with margins that stop short of the sentences beside it."""
    for number, each in enumerate(found):
        earliest = found[number - 1].stop if number else 0
        latest = found[number + 1].start if number + 1 < len(found) else each.stop + _MARGIN_STEPS
        start = max(each.start - _MARGIN_STEPS, earliest)
        yield sample.recording.cepstra(start, min(each.stop + _MARGIN_STEPS, latest))


def _found_share(samples: list[Sample], cuts: list[list[Found]]) -> float:
    pairs = zip(samples, cuts, strict=True)
    found = sum(sample.speech[f.start : f.stop].sum() for sample, cut in pairs for f in cut)
    return float(found / sum(each.speech.sum() for each in samples))


def _agreeing(before: list[Found], after: list[Found]) -> int:
    places = {each.sentence: each for each in before}
    return sum(
        abs(old.start - new.start) + abs(old.stop - new.stop) < STEPS_PER_SECOND
        for new in after
        if (old := places.get(new.sentence))
    )
