"""The graph's words, pauses and labels are compared with those of `speaking/text/`."""

import unicodedata
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from piper.phoneme_ids import DEFAULT_PHONEME_ID_MAP
from piper.phonemize_espeak import EspeakPhonemizer

from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.building.export.piper.graph.contexts import TEMPLATES, Names
from pulsewright.building.export.piper.graph.prediction import answer
from pulsewright.building.export.piper.graph.pronunciation import pronounce
from pulsewright.building.export.piper.graph.synthesis import labels_of, spoken_phones
from pulsewright.building.export.piper.symbols import symbols_of
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import PauseModel, with_pauses
from pulsewright.speaking.text.pronunciation.english.phones import FROM_IPA
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Word, syllabify
from tests.building.export.piper.rig import compiled, evaluate, ids_of, voice_that_heard

IPA = ("a", "aɪ", "i", "iː", "k", "m", "s", "tʃ", "x", "ɛ̃", "ʃ")
# No two junctures have the same merit, so that rounding cannot choose between them.
HABITS = PauseModel(
    {"always": -1.7, "before#1": 0.61, "before#3": -0.47, "after#2": 0.83, "after#4": 0.29}
    | {"spoken>2": 0.37, "spoken>6": 0.711, "left>2": 0.253, "left>4": 0.119},
    longest_syllables=9,
)
BY_IPA = replace(voice_that_heard(IPA, "espeak", "de"), pauses=HABITS)


class Labeller:
    """It runs the graph as far as the labels, and writes them out."""

    def __init__(self, voice):
        self.voice, self.symbols, self.names = voice, symbols_of(voice), Names(spoken_phones(voice))
        self._run = compiled(lambda ids: self.fields(ids), ids=[0])

    def fields(self, ids):
        words = pronounce(ids, self.symbols, spoken_phones(self.voice))
        return labels_of(self.voice, words).fields

    def labels(self, symbols, contexts="words"):
        found = self._run(ids=ids_of(self.symbols.ids, unicodedata.normalize("NFD", symbols)))
        rows = zip(*found.values(), strict=True)
        named = ([self.names.every[~n] if n < 0 else n for n in row] for row in rows)
        return [TEMPLATES[contexts].format_map(dict(zip(found, row, strict=True))) for row in named]

    def phones(self, symbols):
        return " ".join(map(phone_of, self.labels(symbols)[1:-1]))

    def said(self, text):
        return "".join(EspeakPhonemizer().phonemize(self.symbols.espeak_voice, text)[0])


@cache
def by_ipa():
    return Labeller(BY_IPA)


@cache
def english():
    return Labeller(voice_that_heard())


def word(phones, punctuation):
    return Word("#" * len(phones), (syllabify(phones),), punctuation)


def written(words, ends):
    return "".join("".join(phones) + end + " " for phones, end in zip(words, ends, strict=True))


PHONE = st.sampled_from([*IPA, "ˈa", "ˌi", "ˈaɪ", "ˈɛ̃"])
WORDS = st.lists(st.lists(PHONE, min_size=1, max_size=7), min_size=1, max_size=25)


@pytest.mark.parametrize("contexts", ["words", "phones"])
@given(WORDS, st.data())
def test_labels_are_those_of_the_engine(contexts, words, data):
    ends = [data.draw(st.sampled_from([*[""] * 7, ",", ".", "?"])) for _ in words[1:]]
    ends.append(data.draw(st.sampled_from(".?")))
    phrased = with_pauses([*map(word, words, ends)], HABITS)
    expected = label_words(phrased, Reading("espeak", "de", contexts))
    assert by_ipa().labels(written(words, ends), contexts) == [*expected]


@pytest.mark.parametrize(
    "text",
    [
        "The black cat sat in the garden, and it was asleep.",
        "Where is the key of the van?",
        "Is it to be an extra strength plan?",
    ],
)
def test_english_gets_the_classes_stresses_and_syllables_that_espeak_does_not_give(text):
    reading = english().voice.reading
    expected = label_words(with_pauses(make_front_end(reading).read(text)), reading)
    assert english().labels(english().said(text)) == [*expected]


def test_english_from_espeak_has_nearly_the_dictionarys_phones():
    front_end, agreements = make_front_end(english().voice.reading), []
    for text in english_prompts()[::12]:
        own = [phone for each in front_end.read(text) for phone in each.phones]
        graphs = english().phones(english().said(text)).replace(" pau", "").split()
        agreements.append(SequenceMatcher(None, own, graphs, autojunk=False).ratio())
    assert np.mean(agreements) > 0.96


def test_a_long_stretch_gets_a_pause_before_a_function_word_without_a_model():
    text = "The old grey fisherman slowly mended seven heavy yellow fishing nets and " * 2
    phones = english().phones(english().said(text.removesuffix(" and ")))
    assert phones.count("pau") == 1
    assert "n eh t s pau ae n d" in phones


def test_the_questions_get_the_matchers_answers():
    rng, reading = np.random.default_rng(0), Reading("espeak", "de")
    words = [[*rng.choice([*IPA, "ˈa"], rng.integers(1, 8))] for _ in range(70)]
    ends = [*rng.choice([*[""] * 9, ",", "?"], 69), "."]
    labels = label_words(with_pauses([*map(word, words, ends)], HABITS), reading)
    questions = derive_questions(labels, {"front": ("i", "iː"), "hiss": ("s", "ʃ", "x")})
    questions += [
        Question("always", ("*",)),
        Question("in either field", ("*-a+*", "*/J:2+*", "*@2_*")),
        Question("few syllables", ("*/J:?+*",)),
    ]
    matcher, labeller = Matcher(questions), by_ipa()

    def step(ids):
        return {"yes": answer(labeller.fields(ids), TEMPLATES["words"], labeller.names, matcher)}

    ids = ids_of(labeller.symbols.ids, unicodedata.normalize("NFD", written(words, ends)))
    assert len(questions) > 400
    np.testing.assert_array_equal(evaluate(step, ids=ids)["yes"].T, matcher.answers(labels))


@pytest.mark.parametrize(
    ("given_ipa", "phones"),
    [
        ("tʃˈaɪ iːi", "tʃ aɪ iː i"),
        ("aˈɪ", "a i"),
        ("ɡnˈyːz", "k m i s"),
        ("ça ɛ̃ ɛ", "x a ɛ̃ ɛ̃"),
        ("kʰa-ǃa", "k a k a"),
    ],
)
def test_code_points_join_into_phones_and_unheard_ones_get_the_nearest(given_ipa, phones):
    assert by_ipa().phones(given_ipa) == phones


def test_every_symbol_of_pipers_own_voices_has_an_id_and_every_letter_a_sound():
    symbols = [each for each in DEFAULT_PHONEME_ID_MAP if len(each) == 1]
    assert {*symbols} <= english().symbols.ids.keys()
    letters = [each for each in symbols if unicodedata.category(each) in ("Ll", "Lo")]
    assert [each for each in letters if each not in english().symbols.phones] == []
    assert {*FROM_IPA.values()} == {p for each in english().symbols.phones.values() for p in each}


def test_mandarins_tones_are_known_by_their_first_digit():
    labeller = Labeller(voice_that_heard(("m", "s.", "i.51", "ɑ35", "ɑ214"), "espeak", "zh"))
    assert labeller.symbols.espeak_voice == "cmn"
    assert labeller.phones(labeller.said("麻是马")) == "m ɑ35 s. i.51 m ɑ214"


def test_letters_come_composed_or_not_and_in_either_case_and_digits_are_said():
    labeller = Labeller(voice_that_heard((*"adinostu", "í", "ñ"), "graphemes", "es"))
    ids = labeller.symbols.ids
    assert labeller.symbols.espeak_voice is None
    assert labeller.phones("¿NIÑO, sí? 2 táz") == "n i ñ o pau s í pau d o s t a s"
    composed, apart = (labeller._run(ids=ids_of(ids, each)) for each in ("Ñí", "N\u0303i\u0301"))
    assert composed["p3"].tolist() == apart["p3"].tolist()


def test_hangul_is_taken_apart():
    phones = tuple(unicodedata.normalize("NFD", "한글"))
    labeller = Labeller(voice_that_heard(phones, "graphemes", "ko"))
    found = labeller._run(ids=ids_of(labeller.symbols.ids, "글한"))["p3"][1:-1]
    assert [labeller.names.every[~code] for code in found] == [*phones[3:], *phones[:3]]


def test_a_lexicon_in_ipa_goes_through_espeak_and_one_in_other_symbols_by_its_letters():
    def with_lexicon(sh, language):
        entries = {"asha": ("a", sh, "a"), "shi": (sh, "i"), "sa": ("s", "a"), "ash": ("a", sh)}
        entries |= {"sia": ("s", "i", "a"), "asi": ("a", "s", "i")}
        voice = voice_that_heard(("a", "i", "s", sh), "lexicon", language)
        return Labeller(replace(voice, lexicon={key: [each] for key, each in entries.items()}))

    assert with_lexicon("ʃ", "sw").symbols.espeak_voice == "sw"
    assert with_lexicon("ʃ", "yo").phones("Shasa") == "ʃ a s a"
    assert with_lexicon("S", "sw").phones("shasa") == "S a s a"
