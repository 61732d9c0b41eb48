import sys

import pytest

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.frontend import choose_reading, make_front_end
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.pronunciation import espeak
from pulsewright.speaking.text.settings import Reading, TextSettings


def phones(front_end, text):
    return [" ".join(word.phones) for word in front_end.read(text)]


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("ru", "Мой вол+ос, 2", ["м о й", "в о л о с", "д в а"]),
        ("de", "A\u0308xte 3,5", ["ä x t e", "d r e i", "k o m m a", "f ü n f"]),
        ("tr", "Iİ", ["ı i"]),
        ("yo", "ẹ́ 12", ["ẹ́"]),
        ("hi", "नमस्ते।", ["न म स ् त े"]),
        ("ko", "한", ["ᄒ ᅡ ᆫ"]),
        ("en", "Dr. No's 2", ["d o c t o r", "n o s", "t w o"]),
    ],
)
def test_graphemes(language, text, expected):
    assert phones(make_front_end(Reading("graphemes", language)), text) == expected


def test_espeak_reads_words_in_their_clause():
    french = make_front_end(Reading("espeak", "fr"))
    assert phones(french, "Les amis, 2") == ["l e z", "a m i", "d ø"]
    assert phones(make_front_end(Reading("espeak", "de")), "ich") == ["ɪ ç"]
    for language in ("zz", "../../etc", None):
        with pytest.raises(InputError, match="has no language"):
            make_front_end(Reading("espeak", language))


def test_without_espeak_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "espeakng_loader", None)
    monkeypatch.setattr(espeak, "_library", espeak._library.__wrapped__)
    espeak._select.cache_clear()
    with pytest.raises(InputError, match="pip install espeakng-loader"):
        make_front_end(Reading("espeak", "de"))


@pytest.mark.parametrize(
    ("settings", "text", "expected"),
    [
        ({}, "Please bring those things from the store.", ("english", "en")),
        ({}, "Bitte bringen Sie diese Sachen aus dem Laden.", ("graphemes", None)),
        ({"lexicon": "a"}, "Please bring those things.", ("english", "en")),
        ({"language": "en-GB"}, "Zorbly frobbing.", ("english", "en-GB")),
        ({"front_end": "graphemes"}, "Please bring those things.", ("graphemes", "en")),
    ],
)
def test_the_front_end_follows_from_the_recipe_and_the_text(settings, text, expected):
    assert choose_reading(TextSettings(**settings), [text]) == Reading(*expected)


@pytest.mark.parametrize("tag", ["x" * 300, "../packs/es", "es\0"])
def test_a_code_that_is_no_language_finds_no_pack(tag):
    assert not Language(tag)["abbreviations"]
