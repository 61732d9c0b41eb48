"""Languages other than English have their own numbers and symbols."""

import pytest

from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.reading.spellout import spellout
from pulsewright.speaking.text.settings import Reading


def spelt(language, text, name="graphemes"):
    tokens = make_front_end(Reading(name, language)).tokens(text)
    return " ".join(token.spelling for token in tokens).lower()


@pytest.mark.parametrize("name", ["graphemes", "espeak"])
@pytest.mark.parametrize(
    ("language", "written", "said"),
    [
        ("de", "Heute -7 Grad", "Heute minus sieben Grad"),
        ("de", "Rund 2,718 Liter", "Rund zwei Komma sieben eins acht Liter"),
        ("fr", "Soit 0,375 gramme", "Soit zéro virgule trois sept cinq gramme"),
        ("it", "Quasi 7,5 litri", "Quasi sette virgola cinque litri"),
        ("es", "Son \u22128 grados", "Son menos ocho grados"),
        ("pt-br", "São -4 graus", "São menos quatro graus"),
        ("ru", "Всего 3,5 метра", "Всего три целых пять десятых метра"),
        ("fr", "Tapez * ou #.", "Tapez étoile ou dièse."),
        ("it", "Premi l'8, e' facile", "Premi l'otto, è facile"),
        ("fr", "la 1re et le 2e", "la première et le deuxième"),
    ],
)
def test_written_and_said_have_the_same_phones(name, language, written, said):
    front_end = make_front_end(Reading(name, language))
    found, expected = ([word.phones for word in front_end.read(text)] for text in (written, said))
    assert found == expected


@pytest.mark.parametrize(
    ("language", "written", "said"),
    [
        ("de", "2.000 2.000,5 2,000,000", "zweitausend zweitausend komma fünf zwei millionen"),
        ("de", "0.125", "null punkt eins zwei fünf"),
        ("de", "5-7 B-2 1.2.3 07", "fünf sieben b zwei eins zwei drei null sieben"),
        ("de-CH", "2'000", "zweitausend"),
        ("fr", "2\u202f000,5", "deux mille virgule cinq"),
        ("fr_ch", "70", "septante"),
        ("es", "2,000", "dos coma cero cero cero"),
        ("es-MX", "2,000 3.5", "dos mil tres punto cinco"),
        ("es", "21000 3ª 10 %", "veintiún mil tercera diez por ciento"),
        ("es", "\u20132 veces, a \u20132", "dos veces a menos dos"),
        ("spa", "5", "cinco"),
        ("pt-br", "16", "dezesseis"),
        ("pt", "16", "dezasseis"),
        ("hi", "1,00,000 ३.५", "एक लाख तीन दशमलव पाँच"),
        ("ar", "٣٫٥", "ثلاثة فاصل خمسة"),
        ("kk", "-5", "минус бес"),
        ("nb", "3,5", "tre komma fem"),
        ("sw", "5", "tano"),
        ("kn", "11111111111", " ".join(["ಒಂದು"] * 11)),
        ("sr", "ima 5", "ima pet"),
        ("sr", "има 5", "има пет"),
        ("uk", "5 п\u02bcять", "п'ять п'ять"),
        ("ru", "21% 5%", "двадцать один процент пять процентов"),
        ("ja", "3.5", "さん てん ご"),
        ("cmn", "是-10", "是 负 十"),
        ("am", "1002030", "አንድ ሚሊዮን ሁለት ሺህ ሠላሳ"),
        ("it", "# Titolo *molto* * * bello", "titolo molto bello"),
        ("it", "su example.org", "su example punto org"),
        ("yo", "-12", "-12"),
    ],
)
def test_each_language_has_its_own_separators_and_words(language, written, said):
    assert spelt(language, written) == said


def test_every_language_of_num2words_returns():
    from num2words import CONVERTER_CLASSES

    for language in CONVERTER_CLASSES:
        for number in (0, 1984, 345_678, 1_234_567):
            assert spellout(language).cardinal(number), (language, number)


def test_a_sign_that_espeak_would_drop_is_not_read():
    basque = make_front_end(Reading("espeak", "eu"))
    assert [basque.pronouncer.can_read(token.spelling) for token in basque.tokens("5, -5")] == [
        True,
        False,
    ]
