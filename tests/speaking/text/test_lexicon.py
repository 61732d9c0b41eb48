"""Lexicons are read as people write them, and only add to what a voice can read."""

from itertools import product

import pytest

from pulsewright import InputError, InputWarning
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.text.frontend import choose_front_end, make_front_end
from pulsewright.speaking.text.phrasing.contexts import word_contexts
from pulsewright.speaking.text.pronunciation.lexicon.entries import read_lexicon
from pulsewright.speaking.text.settings import Reading, TextSettings
from tests.speaking.text import reading

SPANISH = "El zorro quiere queso, y la niña bebe jugo de kiwi."


def said(front_end, text):
    return [" ".join(word.phones) for word in front_end.read(text)]


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "words").write_text(content)
        return tmp_path / "words"

    return save


@pytest.mark.parametrize(
    "content",
    [
        "casa k ˈa s a\ncasa k a z a\nsí s ˈi",
        ";;; note\nCASA  k ˈa s a\nCASA(2)  k a z a\nSÍ  s ˈi # yes\n",
        'word,phones\r\ncasa,k ˈa s a\r\n,\r\ncasa,"k a z a"\r\nsi\u0301,s ˈ i',
        "<unk>\tspn\ncasa\t0.9\t0.1\tk ˈa s a\ncasa\t0.1\tk a z a\nsí\ts ˈi",
        "casa\t/kˈasa/\ncasa\t/kaza/\nsí\t/sˈi/",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_lexicons_as_people_keep_them(tmp_path, content, encoding):
    (tmp_path / "words").write_bytes(content.encode(encoding))
    assert read_lexicon(tmp_path / "words") == {
        "casa": [("k", "ˈa", "s", "a"), ("k", "a", "z", "a")],
        "sí": [("s", "ˈi")],
    }


@pytest.mark.parametrize(
    ("content", "cause"), [("a a\nb", "line 2: 'b' has no phones"), ("# none", "holds no words")]
)
def test_a_bad_lexicon_is_refused(tmp_path, content, cause):
    (tmp_path / "words").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_lexicon(tmp_path / "words")


def test_a_lexicon_of_any_symbols_reaches_the_labels_and_teaches_its_spelling(tmp_path):
    (tmp_path / "words").write_text("xa ǃ* a+\nqi x i:\nqaxi x a+ . ǃ* i:\nPi p_h i:")
    front_end = make_front_end(Reading("lexicon"), None, tmp_path / "words")
    labels = word_contexts(front_end.read("Xiqa pi"))
    assert [*map(phone_of, labels)] == ["pau", "ǃ*", "i:", "x", "a+", "p_h", "i:", "pau"]
    assert said(front_end, "xyz") == ["ǃ* y z"]


LINES = [
    *(f"WORD{sign}PHONES" for sign in (": ", ":", " : ", " = ", "=", " -> ", " → ", " - ", ":\t")),
    *(f"WORD{mark}PHONES{mark}as in the UK" for mark in ("\t", ",", "; ", " | ", "    ")),
    *(
        f"WORD PHONES{note}"
        for note in ("\tUK", " # UK", " // UK", " (British, rare)", ", a fruit")
    ),
    *(f"WORD PHONES{note}" for note in (" - my name", "  British", " [British]", "; not so")),
    "WORD\tPHONES\tn",
    "WORD\tnoun\tPHONES",
    "WORD (noun) PHONES",
    "WORD /PHONES/ British",
    "7,WORD,PHONES",
    ",WORD,PHONES,,",
    '"WORD","PHONES","it is, in fact"',
    '{\n  "WORD": "PHONES",\n}',
    '{"WORD": "PHONES"}',
    "- WORD: PHONES",
    "1. WORD PHONES",
    "| Word | Phones | Note |\n|---|---|---|\n| **WORD** | PHONES | is it |",
    "My words\nNote,Pronunciation,Word\n,PHONES,WORD",
    "My words\n\nWORD PHONES",
    'WORD,PHONES,"two\nshort lines"',
    "{\\rtf1\\ansi\\b WORD\\b0\\tab PHONES\\par}",
]


@pytest.mark.parametrize("line", LINES)
def test_a_line_as_people_type_it(saved, line):
    for name, word, phones, expected in (
        ("english", "tomato", "T AH0 M AA1 T OW2", "t ax m aa t ow"),
        ("graphemes", "zapato", "θ a p ˈa: t o", "θ a p a: t o"),
    ):
        path = saved(line.replace("WORD", word).replace("PHONES", phones))
        front_end = make_front_end(Reading(name), None, path)
        assert ([*front_end.lexicon], said(front_end, word)) == ([word], [expected])


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("casa\tk\ta\ts\ta\nsol\ts\to\tl\tthe sun", {"casa": ["k a s a"], "sol": ["s o l"]}),
        ("casa: k, a, s, a", {"casa": ["k a s a"]}),
        ("casa k a | s a\ncaso k  a - s o", {"casa": ["k a . s a"], "caso": ["k a . s o"]}),
        ("casa\t/ˈkasa/, /'ka:za/\tnoun", {"casa": ["ˈk a s a", "ˈk a: z a"]}),
        ("casa\tkasa\tis it\nsol\tsol\tthe sun", {"casa": ["k a s a"], "sol": ["s o l"]}),
        ("sol s o l\ncasa ˈkasa\ny ai", {"sol": ["s o l"], "casa": ["ˈk a s a"], "y": ["ai"]}),
        ("S:t s a n k t\nbad b a: d", {"S:t": ["s a n k t"], "bad": ["b a: d"]}),
        ('"QUOTE  K W OW1 T', {'"quote': ["K W OW1 T"]}),
        ("- m e n o s\n= i g u a l", {"-": ["m e n o s"], "=": ["i g u a l"]}),
        ("目光 m u g uang\n光 guang1", {"目光": ["m u g uang"], "光": ["guang1"]}),
    ],
)
def test_phones_are_told_from_what_lies_around_them(saved, content, expected):
    found = read_lexicon(saved(content))
    assert {word: [*map(" ".join, each)] for word, each in found.items()} == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("sol s o l\ncasa k a s a house", "line 2: 'casa' has 'house' among its phones"),
        ("Nueva York n u e b a", "line 1: 'Nueva' has 'York' among its phones"),
        ('<?xml version="1.0"?>\n<lexicon version="1.0">', "a lexicon in XML"),
    ],
)
def test_what_would_be_misread_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_lexicon(saved(content))


def test_an_english_word_of_one_phone(saved):
    front_end = make_front_end(Reading("english"), None, saved("aye AY1\neau ow"))
    assert said(front_end, "aye eau") == ["ay", "ow"]


@pytest.mark.parametrize("sign", ["\t", ": ", ",", "    "])
def test_an_entry_may_have_several_words(saved, sign):
    front_end = make_front_end(Reading("english"), None, saved(f"des moines{sign}D IH0 M OY1 N"))
    assert said(front_end, "In Des Moines, des") == ["ih n", "d ih m oy n", "d ih"]


@pytest.mark.parametrize("phones", ["θ ˈo r o", "TH OW1 R OW0", "s o r o"])
def test_a_short_lexicon_changes_no_other_word(saved, phones):
    without = choose_front_end(TextSettings("graphemes", "es"), [SPANISH])
    settings = TextSettings("graphemes", "es", saved(f"zorro {phones}"))
    front_end = choose_front_end(settings, [SPANISH])
    assert front_end.reading == without.reading
    changed = {*said(front_end, SPANISH)} ^ {*said(without, SPANISH)}
    assert changed == {"z o r r o", phones.replace("ˈ", "")}


def test_a_dictionary_sets_the_phones_and_every_word_can_still_be_read(saved):
    words = map("".join, product("lnr", "aeiou", "bdlrz", "aeiou"))
    lines = (f"{word} {' '.join(word.replace('z', 'θ'))}" for word in words)
    front_end = choose_front_end(TextSettings(lexicon=saved("\n".join(lines))), [SPANISH])
    assert all(front_end.pronouncer.can_read(token.spelling) for token in front_end.tokens(SPANISH))
    assert said(front_end, "zorro kiwi") == ["θ o r r o", "k i w i"]


def test_entries_that_are_added_to_a_voice_do_not_change_its_guesses(saved):
    own = {"casa": [("k", "a", "s", "a")], "saca": [("s", "a", "k", "a")]}
    front_end = make_front_end(Reading("lexicon"), own, saved("cas tʃ e z\nacas e tʃ e z"))
    assert said(front_end, "cas sacas") == ["tʃ e z", "s a k a s"]


@pytest.mark.parametrize("phones", ["f ˈɔ t ɯ", "F AO1 T UW0", "fo tu", "f O t U"])
def test_an_entry_in_phones_that_the_voice_never_heard_is_said_with_the_nearest(saved, phones):
    front_end = make_front_end(Reading("graphemes", "es"), None, saved(f"photo {phones}"))
    with pytest.warns(InputWarning, match="never heard"):
        [[word]] = reading.sentences(front_end, "photo", phones=[*"aeioufptsm"])
    assert word.phones == [*"fotu"]


def test_a_voice_with_a_dictionary_transliterates_another_script():
    front_end = make_front_end(Reading("lexicon"), {"casa": [("k", "a", "s", "a")]})
    with pytest.warns(InputWarning, match="cannot read 'сак'"):
        [words] = reading.sentences(front_end, "casa сак", phones=[*"kas"])
    assert [word.phones for word in words] == [[*"kasa"], [*"sak"]]
