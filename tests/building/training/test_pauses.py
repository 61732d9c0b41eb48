from itertools import pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.building.training.pauses import fit_pauses
from pulsewright.speaking.text.phrasing.pauses import PauseModel, with_pauses
from pulsewright.speaking.text.words import Syllable, Word, syllable_count

NOUNS = ["casita", "perro", "libro", "cocina", "calle"]


def word(spelling, syllables=2, **fields):
    return Word(spelling, ((Syllable(("a",), "a"),) * syllables,), **fields)


def sentence(rng, pauses_before):
    spellings = [
        each
        for _ in range(4)
        for each in (rng.choice(["pero", "de"]), "la", rng.choice(NOUNS), rng.choice(NOUNS))
    ]
    words = [word(a, paused=pauses_before(b)) for a, b in pairwise(spellings)]
    return [*words, word(spellings[-1], punctuation=".", paused=True)]


def unpaused(words):
    return [each._replace(paused=False) for each in words]


def test_a_speakers_habit_is_learned():
    rng = np.random.default_rng(0)
    sentences = [sentence(rng, lambda after: after == "pero") for _ in range(80)]
    model = fit_pauses(sentences[:60])
    wrong = [each for each in sentences[60:] if with_pauses(unpaused(each), model) != each]
    assert len(wrong) <= 2
    assert sum(with_pauses(unpaused(each)) != each for each in sentences[60:]) > 10


def test_pauses_that_follow_no_pattern_are_not_made():
    rng = np.random.default_rng(0)
    sentences = [sentence(rng, lambda _: rng.random() < 0.1) for _ in range(80)]
    model = fit_pauses(sentences)
    assert not any(
        w.paused for each in sentences for w in with_pauses(unpaused(each[:10]), model)[:-1]
    )


def test_too_few_pauses_leave_it_to_the_rule():
    rng = np.random.default_rng(0)
    assert fit_pauses([]) is None
    assert fit_pauses([sentence(rng, lambda after: after == "pero") for _ in range(5)]) is None


def test_no_word_is_named():
    rng = np.random.default_rng(0)
    model = fit_pauses([sentence(rng, lambda after: after == "pero") for _ in range(60)])
    assert not [each for each in ("pero", "la", *NOUNS) if each in " ".join(model.weights)]


def test_a_stored_weight_for_a_word_still_counts():
    words, model = (
        [word("la"), word("casa"), word("pero")],
        PauseModel({}, 24, word_weights={"after pero": 1}),
    )
    assert [each.paused for each in with_pauses(words, model)] == [False, True, True]


@given(st.lists(st.integers(1, 30), min_size=1, max_size=80), st.floats(-2, 2))
def test_every_word_is_kept_and_no_phrase_is_too_long(lengths, eagerness):
    words = [word(str(at), length) for at, length in enumerate(lengths)]
    phrased = with_pauses(words, PauseModel({"always": eagerness, "spoken>9": 1}, 24))
    assert unpaused(phrased) == words
    ends = [at for at, each in enumerate(phrased, start=1) if each.paused]
    assert ends[-1] == len(words)
    for start, stop in zip([0, *ends], ends, strict=False):
        assert stop == start + 1 or syllable_count(words[start:stop]) <= 24
