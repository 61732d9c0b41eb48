"""Other languages and scripts keep their words, tones and stress."""

import pytest

from pulsewright import InputError, InputWarning
from pulsewright.speaking.text.frontend import BETTER_BY_ESPEAK, make_front_end
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import marked
from tests.running import in_process
from tests.speaking.text import reading
from tests.test_layers import imported_by


def read(name, language, text, heard=None, lexicon=None, **voice):
    front_end = make_front_end(Reading(name, language), lexicon)
    return reading.words(front_end, text, phones=heard, **voice)


def sounds(*arguments, **options):
    return ["".join(word.phones) for word in read(*arguments, **options)]


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("fr", "a-t-il", ["atil"]),
        ("fr", "l\u2019appel l' heure", ["lapɛl", "lœʁ"]),
        ("fr", "les amis ont 121 ans", ["lez", "ami", "ɔ̃", "sɑ̃", "vɛ̃teœ̃n", "ɑ̃"]),
        ("ca", "col·legi coŀlegi", ["kullɛʒi"] * 2),
        ("ru", "в доме 125 окон", ["v", "domʲi", "sto", "dvɑttsʌtʲ", "pʲɑtʲ", "okʌn"]),
    ],
)
def test_espeak_gets_whole_words_and_keeps_their_liaisons(language, text, expected):
    assert sounds("espeak", language, text) == expected


def test_a_lexicon_reaches_into_a_compound():
    assert sounds("espeak", "fr", "Saint-Foo", lexicon={"foo": [("f", "u")]})[1:] == ["fu"]


def test_italian_accents_typed_as_apostrophes():
    assert sounds("graphemes", "it", "Perche' la citta' e' un po' dell'utente") == (
        "perché la città è un po dellutente".split()
    )
    assert sounds("graphemes", "it", "Disse 'ciao' a tutti")[1] == "ciao"


@pytest.mark.parametrize(
    ("text", "expected"),
    [("вол+ос", "vʌɭˈos"), ("в+олос", "vˈoɭʌs"), ("+Окна", "ˈokna"), ("замо\u0301к", "zamˈok")],
)
def test_espeak_heeds_marked_russian_stress(text, expected):
    [word] = read("espeak", "ru", text)
    assert "".join(marked(word.pronunciations[0])) == expected


@pytest.mark.parametrize("language", ["cmn", "zh"])
def test_mandarin_has_four_tones_and_a_voice_may_have_its_own_names(language, recwarn):
    text = "妈，麻，马，骂 ok"
    assert sounds("espeak", language, text)[:4] == ["mɑ55", "mɑ35", "mɑ214", "mɑ51"]
    aliases = {"ɑ55": "ɑ5", "ɑ35": "ɑɜ", "ɑ214": "ɑ2", "ɑ51": "ɑ5"}
    own = sounds("espeak", language, text[:7], ["m", *aliases.values()], phone_aliases=aliases)
    assert own == ["mɑ5", "mɑɜ", "mɑ2", "mɑ5"]
    assert not recwarn


@pytest.mark.parametrize("name", ["graphemes", "espeak"])
def test_kanji_are_refused_unless_the_lexicon_has_them(name):
    with pytest.raises(InputError, match=r"cannot read '日本です' in it\. Kanji .* kana"):
        read(name, "ja", "日本です")
    with pytest.warns(InputWarning, match="Kanji"):
        assert len(read(name, "ja", "はい、日本です")) == 1
    words = read(name, "ja", "ここは日本です", lexicon={"日本": [("n", "i")]})
    assert [word.spelling for word in words] == ["ここは", "日本", "です"]


def test_a_voice_that_was_built_from_kanji_still_says_them():
    assert sounds("graphemes", "ja", "日本", heard=["日", "本"]) == ["日本"]


@pytest.mark.parametrize(
    ("language", "word", "said"),
    [("de", "漢", "han"), ("de", "мир", "mir"), ("cmn", "𠮷", "kitʃi")],
)
def test_espeak_does_not_name_letters_instead_of_reading(language, word, said):
    with pytest.warns(InputWarning, match="says the nearest"):
        assert sounds("espeak", language, word) == [said]


@pytest.mark.parametrize(("language", "unit"), [("cmn", "他们喝茶"), ("ja", "きょうしつ")])
def test_text_without_spaces_is_read_to_its_end(language, unit):
    once, often = (read("espeak", language, unit * count) for count in (1, 80))
    assert sum(len(word.phones) for word in often) == pytest.approx(
        80 * len(once[0].phones), rel=0.03
    )
    assert sum(word.paused for word in often) > 5
    assert not any(word.spelling.startswith("ょ") for word in often)


def test_espeak_is_the_default_only_for_languages_that_it_has():
    for language in BETTER_BY_ESPEAK:
        espeak = make_front_end(Reading("espeak", language)).pronouncer
        assert any(espeak.transcriptions(["mama", "25"])), language


def test_plain_words_need_no_rules_for_numbers():
    modules = imported_by(
        "from pulsewright.speaking.text.frontend import *\n"
        "make_front_end(Reading('graphemes', 'es-MX')).tokens('Hola, mundo.')"
    )
    assert not {"num2words", "unicode_rbnf"} & {*modules}


def test_label_reads_in_a_language(tmp_path):
    def label(*options):
        return in_process("label", "2", "--words", *options)

    assert label("--language", "de", "--front-end", "graphemes").stdout == "zwei\tz w e . i\n"
    assert label("--language", "de", "--front-end", "espeak").stdout == "zwei\tts v ˈaɪ\n"
    (tmp_path / "words").write_text("zwei ts v ai\nwein v ai n")
    assert label("--language", "de", "--lexicon", tmp_path / "words").stdout == "zwei\tts v ai\n"
    with pytest.raises(InputError, match="Did you mean 'espeak'"):
        label("--front-end", "espek")
    with pytest.raises(InputError, match="its own language"):
        label("--language", "de", "--voice", "a.pwv")
