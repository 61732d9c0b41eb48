"""Number words are held against ICU, and plural categories against Babel."""

import re
from functools import cache
from importlib.resources import files
from math import inf
from xml.etree import ElementTree

import babel
import pytest
from babel.localedata import locale_identifiers
from hypothesis import example, given, settings
from hypothesis import strategies as st

from pulsewright.speaking.text.languages import cldr_sections
from pulsewright.speaking.text.packs.language import Language, merged
from pulsewright.speaking.text.packs.rbnf import CircleError, Spellout, UnspeltError
from tests.speaking.text.packs.icu import Icu

# The rules differ most by where a number has its zeros and ones.
DIGITS = st.lists(st.sampled_from("00001123456789"), min_size=1, max_size=15)
NUMBERS = DIGITS.map("".join).map(int)
# From these numbers on CLDR lacks rules, so that ICU says 3000 as 2000. We must say nothing there.
ANOTHER_VALUE = {"be": 3000, "sl": 3000, "zu": 11_000}


@cache
def spellout(code):
    return Spellout(merged(cldr_sections(code))["numbers"], Language(code).plural)


def in_icu_notation(rule_set):
    lines = [("%%" if rule_set.get("access") else "%") + rule_set.get("type") + ":"]
    for rule in rule_set:
        key = "/".join(filter(None, (rule.get("value"), rule.get("radix"))))
        lines.append(f"{key}: {rule.text.removesuffix(';')};")
    return "\n".join(lines).replace("←", "<").replace("→", ">")


@cache
def every_rule_set():
    """ICU is given CLDR's own files, so that its age does not matter."""
    found = []
    for file in sorted((files("unicode_rbnf") / "rbnf").iterdir(), key=str):
        code, root = file.name.removesuffix(".xml"), ElementTree.fromstring(file.read_bytes())
        sets = root.findall(".//rulesetGrouping[@type='SpelloutRules']/ruleset")
        sets = [each for each in sets if each.get("type") != "lenient-parse"]
        if sets and code != "root":
            ours, icu = spellout(code), Icu(code, "\n".join(map(in_icu_notation, sets)))
            found += [(code, s.get("type"), ours, icu) for s in sets if not s.get("access")]
    return found


def both_readings(number, name, ours, icu):
    """Where CLDR has only digits, we must have no words."""
    theirs = icu.words(number, name).replace("\u00ad", "")
    try:
        own = ours.words(number, name.removeprefix("spellout-"))
    except UnspeltError:
        own = None
    return own, None if re.search(r"\d", theirs) else theirs


def differences(number):
    found = []
    for code, name, ours, icu in every_rule_set():
        own, theirs = both_readings(number, name, ours, icu)
        is_refused = own is None and number >= ANOTHER_VALUE.get(code, inf)
        if own != theirs and not is_refused:
            found.append((code, name, own, theirs))
    return found


@settings(max_examples=150)
@given(NUMBERS)
@example(1_000_001)
def test_every_rule_set_of_every_locale_agrees_with_icu(number):
    assert differences(number) == []


def test_the_first_numbers_agree_with_icu():
    assert len(every_rule_set()) > 500
    assert [each for number in range(122) for each in differences(number)] == []


@given(NUMBERS)
@pytest.mark.parametrize("code", "de_AT de_CH en_AU en_IN es_MX fr_BE pt_AO zh_TW".split())
def test_a_region_has_the_rules_that_icu_chooses(code, number):
    own, theirs = both_readings(number, "spellout-numbering", spellout(code), stock_icu(code))
    assert own == theirs


stock_icu = cache(Icu)


@pytest.mark.parametrize(("code", "number"), [("sl", 3000), ("zu", 20_000)])
def test_a_number_that_cldr_would_say_as_another_is_refused(code, number):
    with pytest.raises(UnspeltError):
        spellout(code).words(number, "numbering")


def test_no_words_are_inherited_from_another_script():
    assert Language("sr-Latn").number(5) == "pet"
    assert Language("bs").number(5) == "pet"
    assert Language("bs-Cyrl").number(5) is None


def test_plural_categories_agree_with_babel():
    counts = [*range(125), 200, 1000, 1001, 100_000, 1_000_000, 2_000_000, 1_000_001]
    for code in [*(each for each in locale_identifiers() if "_" not in each), "pt_PT"]:
        ours, theirs = Language(code).plural, babel.Locale.parse(code).plural_form
        assert [*map(ours, counts)] == [*map(theirs, counts)], code
        for whole in (0, 1, 2, 5, 21):
            assert ours(whole, has_decimals=True) == theirs(whole + 0.5), (code, whole)


FEW = {"0": "nul", "1": "unu", "2": "du", "3": "tri", "4": "kvar", "5": "kvin"}
FEW |= {"10": "dek[ >>]", "20": "dudek[ >>]"}


def test_rules_that_teach_a_few_numbers_say_only_those():
    language = Language("xx", {"numbers": {"cardinal": FEW}})
    said = {number: words for number in range(1200) if (words := language.number(number))}
    assert [*said] == [*range(6), *range(10, 16), *range(20, 26)]
    assert said[25] == "dudek kvin"


@pytest.mark.parametrize(
    ("rules", "error"),
    [
        ({"0": "=%cardinal="}, CircleError),
        ({"0": "<<"}, CircleError),
        ({"5": ""}, UnspeltError),
        ({"0": "a" * 200, "5": ">>" * 10}, UnspeltError),
    ],
)
def test_endless_silent_and_huge_words_are_refused(rules, error):
    with pytest.raises(error):
        Spellout({"cardinal": rules}, lambda count: "other").words(5, "cardinal")
