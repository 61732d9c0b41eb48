"""A voice says the nearest that it can to any word, and follows its pack's rules for sounds."""

import json
from dataclasses import replace

import pytest

from pulsewright import InputWarning
from pulsewright.building.export.piper.symbols import symbols_of
from pulsewright.speaking.text.examples import misread_examples
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.packs.packfile import read_pack
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT
from tests.speaking.text import reading

pytestmark = pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
MALAYALAM = read_pack(ROOT / "examples/packs/ml.yaml")
# A small corpus of each language might have only these letters.
HEARD = {
    "ml": "അആഇഈഉഎഒകഗചജടഡണതദനപബമയരറലളവശഷസഹാിീുൂെേൈൊോം്ൻർൽ",
    "hi": "अआइईउएओकगचजटडतदनपबमयरलवशसहािीुूेैोंं्",
    "bn": "অআইউএওকগচজটডতদনপবভমযরলশসহািীুেো্",
    "ta": "அஆஇஉஎஒகஙசடணதநபமயரலவளறனாிீுூெேைொோ்",
    "si": "අආඉඋඑඔකගටඩතදනපබමයරලවසහාැිීුෙෝ",
    "am": "".join(
        map(chr, [*range(0x1200, 0x1240), *range(0x1260, 0x12B0), *range(0x12C8, 0x12F8)])
    ),
    "ka": "აბგდევზთიკლმნოპრსტუფქშხ",
    "fa": "ابپتجدرزسشفکگلمنوهی",
    "th": "กงจดตนบปฟมยรลวสหอาิีุูเแโไ",
    "yo": "abdefgijklmnoprstuwyẹọṣ",
    "haw": "aeiouhklmnpwʻ",
}


def said(language, text, heard=None, name="graphemes", lexicon=None, **sections):
    pack = json.dumps({key.replace("_", "-"): each for key, each in sections.items()})
    front_end = make_front_end(Reading(name, language, pack=pack if sections else ""), lexicon)
    heard = HEARD.get(language) if heard is None else heard
    words = reading.words(front_end, text, phones=heard and [*heard])
    return " ".join("".join(word.phones) for word in words)


def test_the_worked_example_reads_its_own_examples():
    assert [*misread_examples(MALAYALAM)] == []


def test_the_worked_example_has_other_words_for_each_number():
    front_end = make_front_end(Reading("graphemes", "ml", pack=MALAYALAM.stored))
    numbers = [*range(1100), *range(1100, 10**5, 997), *range(10**5, 10**9, 9_999_991)]
    readings = {" ".join(t.spelling for t in front_end.tokens(str(n))) for n in numbers}
    assert len(readings) == len(numbers)
    assert not any(map(str.isdecimal, "".join(readings)))


@pytest.mark.parametrize("language", sorted(HEARD.keys() - {"yo", "haw"}))
def test_words_of_other_scripts_differ_and_have_only_heard_phones(language):
    words = [said(language, each) for each in ("file", "while", "rile", "OK", "мир", "王")]
    assert len({*words}) == len(words)
    assert {*"".join(words)} <= {*HEARD[language], " "}


@pytest.mark.parametrize(
    ("language", "written", "nearest"),
    [
        ("ml", "ഫയൽ ഖരം ഊര് ഓടി അവൾ", "പയൽ കരം ഉര് ഒടി അവള്"),
        ("ml", "file USB नमस्ते", "പൈൽ യൂ എസ് ബീ നമസ്തെ"),
        ("hi", "OK мир भाषा", "ओके मिर बाशा"),
        ("fa", "كتاب صبح file", "کتاب سبه فایل"),
        ("ka", "ჟამი file", "ზამი პაილ"),
        ("th", "file", "ไฟล"),
        ("am", "мир", "ሚር"),
        ("yo", "vex мир", "weks mir"),
        ("haw", "file rile", "pile lile"),
    ],
)
def test_the_nearest_sounds_are_spelled_as_the_script_spells_them(language, written, nearest):
    assert said(language, written) == nearest


def test_voices_of_the_other_front_ends_say_other_scripts_too():
    assert said("en", "мир नमस्ते", name="english") == "miyr naamaastey"
    assert said("de", "ja мир ja", [*"jamr", "iː", "ɑː"], "espeak") == "jɑː miːr jɑː"
    lexicon = {"മല": [("m", "a", "l", "a")], "കോപി": [("k", "o", "p", "i")]}
    assert said("ml", "OK file", "malkopie", "lexicon", lexicon) == "oke pail"


def test_what_is_approximated_is_reported():
    with pytest.warns(InputWarning) as told:
        said("ml", "ഫയൽ OK 7")
    first, second = (str(each.message) for each in told)
    assert "cannot read '7', 'OK', and says the nearest" in first
    assert "never heard 'ഫ'" in second


def test_digits_without_words_are_said_by_the_lexicon_or_else_in_english():
    assert said("ml", "-2.5") == said("ml", "minus two point five")
    assert said("ml", "257", lexicon={"2": [(*"രണ്ട്",)], "5": [(*"അന്ച്",)]}) == (
        f"രണ്ട് അന്ച് {said('ml', 'seven')}"
    )
    assert said(None, "₹", HEARD["ml"]) == said("ml", "rupee")


SPANISH = [
    {"letters": "ch", "said": "tʃ"},
    {"letters": "c", "said": "s", "before": "e, i"},
    {"letters": "c, qu", "said": "k"},
    {"letters": "r", "said": "R", "after": "{edge}, {vowels} n"},
    {"letters": "h", "said": ""},
    {"letters": "s", "said": "z", "after": "{vowels}", "not before": "{edge}, t"},
]


def test_the_first_sound_rule_that_holds_is_used():
    text = "Chica cena queso hora rara honra casas esta"
    expected = "tʃika sena kezo ora Rara onRa kazas esta"
    assert said("es", text, sounds=SPANISH, lists={"vowels": "a, e, o"}) == expected


def test_a_trained_voice_keeps_its_letters_where_it_lacks_the_phones_of_a_rule():
    rules = {"sounds": SPANISH[:3]}
    assert said("es", "chica cena", "chiasen", **rules) == "chica sena"
    assert said("es", "chica", "tsiak", **rules) == "tsika"
    assert said("es", "chica", "chiasen", **rules, stand_ins={"tʃ": "s h"}) == "shica"


def test_a_stand_in_of_the_pack_comes_before_the_nearest_but_not_before_the_phone():
    stand_ins = {"ഫ": "വ", "ഖ": "ക ് ഹ", "ഭ": "", "പ": "ബ", "f": "ഹ"}
    assert said("ml", "ഫല ഖല ഭല പല file", stand_ins=stand_ins) == "വല ക്ഹല ല പല ഹൈൽ"


@pytest.mark.parametrize(
    ("name", "language", "word", "phones", "written", "expected"),
    [
        ("graphemes", "es", "web", "g u e b", "webs antiweb", "guebs antigueb"),
        ("espeak", "es", "web", "ɡ w ˈe b", "webs", "ɡwebs"),
        ("graphemes", "ml", "ഫയൽ", "പ ൈ ൽ", "ഫയലിൽ", "പൈലിൽ"),
        ("graphemes", "ml", "ബാങ്ക്", "ബ േ ങ ് ക ്", "ബാങ്കിൽ", "ബേങ്കിൽ"),
        ("espeak", "ml", "ഫയൽ", "f ˈa i l", "ഫയലിൽ", "failil"),
    ],
)
def test_an_entry_is_found_between_affixes(name, language, word, phones, written, expected):
    affixes = {"prefixes": {"anti": ""}, "suffixes": {"s": "", "ിൽ": ""}}
    front_end = make_front_end(
        Reading(name, language, pack=json.dumps(affixes)), {word: [(*phones.split(),)]}
    )
    assert " ".join("".join(each.phones) for each in front_end.read(written)) == expected


def test_an_entry_in_the_ipa_is_spelled_in_the_letters_of_the_voice():
    assert said("ml", "zorb", lexicon={"zorb": [("s", "o", "r", "b", "i")]}) == "സൊര്ബി"


@pytest.mark.parametrize(
    ("language", "written", "standard"),
    [
        ("ml", "അവന്\u200d അവന് അവന്\u200c എന്\u200dറെ", "അവൻ അവന് അവന് എന്റെ"),
        ("bn", "উত্\u200dসব র\u200d্যাব", "উৎসব র্যাব"),
        ("mr", "दर्\u200dया दर्या", "दऱ्या दर्या"),
        ("si", "ශ්\u200dරී", "ශ්රී"),
        ("fa", "کتـــاب \ufe91\ufe8e نامه\u200cای نامه\u200c", "کتاب با نامه\u200cای نامه"),
        ("haw", "\u2018Ohana Hawai'i 'aloha' ʻae", "ʻOhana Hawaiʻi aloha ʻae"),
        ("ff", "\U0001e922\U0001e944\U0001e923", "\U0001e922\U0001e944\U0001e923"),
    ],
)
def test_joiners_and_their_like_follow_their_script(language, written, standard):
    tokens = make_front_end(Reading("graphemes", language)).tokens(written)
    assert [token.spelling for token in tokens] == standard.split()


def test_the_non_joiner_of_persian_reaches_espeak_but_is_no_phone():
    [word] = make_front_end(Reading("espeak", "fa")).read("نامه\u200cای")
    assert "h" not in word.phones
    assert said("fa", "نامه\u200cای") == "نامهای"


def test_a_voice_from_when_joiners_were_left_out_still_says_such_words():
    assert said("ml", "അവന്\u200d", "അവന്") == "അവന്"
    assert said("haw", "Hawai'i", "hawi") == "hawaii"
    for language, stored, written in (("ml", "അവന്", "അവന്\u200d"), ("fa", "میرود", "می\u200cرود")):
        assert said(language, written, "xy", "lexicon", {stored: [("x", "y")]}) == "xy"


def test_an_export_for_piper_follows_the_rules_that_need_no_neighbours():
    sounds = [
        {"letters": "c", "said": "m", "before": "{edge}"},
        {"letters": "ch, c", "said": "s"},
        {"letters": "h", "said": ""},
    ]
    pack = json.dumps({"sounds": sounds, "stand-ins": {"f": "m u"}})
    stored = read_voice(ROOT / "tests/stored/format2-small.pwv")
    phones = symbols_of(replace(stored, reading=Reading("graphemes", "es", pack=pack))).phones
    assert ["".join(phones[each]) for each in ("Ch", "c", "h", "F")] == ["s", "s", "", "mu"]
