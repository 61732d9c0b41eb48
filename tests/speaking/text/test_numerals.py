"""Languages other than English have their own numbers and symbols."""

import pytest

from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.reader import TextReader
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
        ("fr", "Soit 0,375 gramme", "Soit zéro virgule trois cent soixante-quinze gramme"),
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
        ("de", "5-7 B-2 1.2.3 07", "fünf bis sieben b zwei eins zwei drei null sieben"),
        ("de-CH", "2'000", "zweitausend"),
        ("fr", "2\u202f000,5", "deux mille virgule cinq"),
        ("fr_ch", "70", "septante"),
        ("es", "2,000", "dos coma cero cero cero"),
        ("es-MX", "2,000 3.5", "dos mil tres punto cinco"),
        ("es", "21000 3ª 10 %", "veintiún mil tercera diez por ciento"),
        ("es", "\u20132 veces, a \u20132", "dos veces a menos dos"),
        ("spa", "5", "cinco"),
        ("pt-br", "16", "dezesseis"),
        ("pt-PT", "16", "dezasseis"),
        ("hi", "1,00,000 ३.५", "एक लाख तीन दशमलव पाँच"),
        ("ar", "٣٫٥", "ثلاثة فاصل خمسة"),
        ("kk", "-5", "минус бес"),
        ("nb", "3,5", "tre komma fem"),
        ("sw", "5", "tano"),
        ("kn", "1111111111111", " ".join(["ಒಂದು"] * 13)),
        ("sr-Latn", "ima 5", "ima pet"),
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


@pytest.mark.parametrize("code", "am ar az bn ce is ja kn lo ro sk sl te tet tg".split())
def test_the_rules_of_a_pack_give_each_number_words_of_its_own(code):
    language = Language(code)
    numbers = [*range(1200), *range(2000, 120_000, 1000), 345_678, 1_234_567, 123_456_789_012]
    said = {language.number(number) for number in numbers}
    assert None not in said
    assert len(said) == len(numbers)


@pytest.mark.parametrize(
    ("language", "written", "said"),
    [
        ("tr", "20-5 20/5", "yirmi, beş, yirmi, beş"),
        ("tr", "0212 555 123", "sıfır iki bir iki, beş yüz elli beş, yüz yirmi üç"),
        ("tr", "+90 212 555", "doksan, iki yüz on iki, beş yüz elli beş"),
        ("tr", "-%5 ve 20 TL", "eksi yüzde beş ve yirmi türk lirası"),
        ("sv", "1½ km", "ett komma fem kilometer"),
        ("tr", "3. kat, 12 km'de", "üçüncü kat, on iki kilometre de"),
        ("da", "kl. 14.30, 14.30 kg", "kl, fjorten, tredive, fjorten komma tre nul kilogram"),
        ("ar", "5 د.إ", "خمسة درهم إماراتي"),
        ("zh", "3/4/2024", "三, 四, 二千零二十四"),
        ("zh", "2:10", "二, 十"),
        ("zh", "2024/3/15的5km路", "二零二四年三月十五日 的 五公里 路"),
        ("ko", "24. 3. 15.", "이십사년 삼월 십오일"),
        ("hu", "2024. 03. 15.", "kétezerhuszonnégy március tizenötödik"),
        ("vi", "15/3/24", "mười lăm tháng ba hai mươi tư"),
        ("az", "1.02.10", "bir fevral on"),
        ("az", "1.2.10", "bir, iki, on"),
        ("cs", "5. května", "pět května"),
        ("sw", "km 5/saa", "kilomita tano kwa saa"),
        ("hi", "5 मील", "पाँच मील"),
        ("de-CH", "CHF-5", "minus fünf franken"),
        ("yo", "-1,234.5 -€ 7", "-1234.5 -7 awon owó yúrò"),
    ],
)
def test_no_number_is_said_as_another(language, written, said):
    tokens = make_front_end(Reading("graphemes", language)).tokens(written)
    words = " ".join(token.spelling + (token.punctuation or "") for token in tokens)
    assert words.lower().rstrip(".") == said


def test_a_sign_that_espeak_would_drop_is_not_read():
    basque = make_front_end(Reading("espeak", "eu"))
    assert [basque.pronouncer.can_read(token.spelling) for token in basque.tokens("5, -5")] == [
        True,
        False,
    ]


@pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
@pytest.mark.parametrize("sign", "%+=$")
@pytest.mark.parametrize("language", ["ko", "cmn", "ml", "eu", "mi"])
def test_a_sign_of_value_is_said_even_if_espeak_has_no_word_for_it(language, sign):
    reader = TextReader(make_front_end(Reading("espeak", language)))

    def phones(text):
        [sentence] = reader.sentences(reader.plain_document(text, "text"))
        return [phone for word in sentence.words for phone in word.phones]

    assert len(phones(f"2 {sign} 3")) > len(phones("2, 3"))
