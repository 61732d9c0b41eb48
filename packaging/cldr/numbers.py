"""The rules for number words come from unicode-rbnf's copy of CLDR, and plurals from Babel's."""

import re
from functools import cache
from importlib.resources import files
from typing import Any
from xml.etree import ElementTree

import babel
from babel.core import get_global
from babel.plural import to_gettext

from pulsewright.speaking.text.packs.notation import CATEGORIES
from pulsewright.speaking.text.packs.rbnf import FRAGMENTS

_FILES = files("unicode_rbnf") / "rbnf"
_SIGN_RULES = {"-x": "minus", "x.x": "point", "x,x": "comma"}


def plurals(locale: babel.Locale) -> dict[str, Any]:
    """Return the rule for whole numbers in gettext's notation, and the categories of 0.5 to 2.5."""
    rule = to_gettext(locale.plural_form).partition("plural=")[2].rstrip(";")
    return {
        # gettext does not know the exponent of a number such as 1.2M, so that is taken as 0.
        "rule": re.sub(r"\b[ce]\b", "0", rule),
        "categories": [each for each in CATEGORIES if each in {*locale.plural_form.tags, "other"}],
        "with decimals": [locale.plural_form(whole + 0.5) for whole in range(3)],
    }


def rules_file(locale: babel.Locale) -> str | None:
    """Name the nearest file that has rule sets. As in ICU, they replace all of its parent's."""
    code = str(locale)
    while code and not _rule_sets(code):
        code = _parent(code)
    return code or None


def _parent(code: str) -> str:
    """Return the locale from which one inherits. No words are inherited from another script."""
    if parent := get_global("parent_exceptions").get(code):
        return parent.replace("root", "")
    parent, _, last = code.rpartition("_")
    is_other_script = len(last) == 4 and last not in get_global("likely_subtags").get(parent, "")
    return "" if is_other_script and last.istitle() else parent


@cache
def _rule_sets(code: str) -> list[ElementTree.Element]:
    if not (file := _FILES / f"{code}.xml").is_file():
        return []
    root = ElementTree.fromstring(file.read_bytes())
    found = root.findall(".//rulesetGrouping[@type='SpelloutRules']/ruleset")
    return [each for each in found if each.get("type") != "lenient-parse"]


@cache
def number_sections(code: str) -> dict[str, Any]:
    """Return a file's rules for whole numbers, and its words for a minus and a decimal point."""
    numbers: dict[str, dict[str, str]] = {}
    phrases: dict[str, str] = {}
    for rule_set in _rule_sets(code):
        name = _name(rule_set.attrib["type"], is_private=rule_set.get("access") == "private")
        is_cardinal = name.startswith("cardinal") or name == "numbering"
        for rule in rule_set:
            value, text = rule.attrib["value"], _rule_text(rule.text or "")
            if value.isdecimal():
                radix = rule.get("radix", "").replace(",", "")
                numbers.setdefault(name, {})[f"{value}/{radix}" if radix else value] = text
            elif value in _SIGN_RULES and is_cardinal and (word := _word_in(text)):
                phrases.setdefault(_SIGN_RULES[value], word)
    return {"numbers": numbers, "phrases": phrases}


def comma_phrase(locale: babel.Locale, decimal: str) -> dict[str, str]:
    """Most rules have one word for the decimal separator, whichever sign the locale writes."""
    code = rules_file(locale)
    phrases = number_sections(code)["phrases"] if code and decimal == "," else {}
    return {"comma": phrases["point"]} if "point" in phrases and "comma" not in phrases else {}


def _name(cldr_name: str, is_private: bool) -> str:
    name = cldr_name.removeprefix("spellout-")
    return FRAGMENTS + name if is_private else name


def _rule_text(text: str) -> str:
    text = text.removesuffix(";").replace("←", "<").replace("→", ">")
    return re.sub(r"%(%?)([\w-]+)", lambda found: "%" + _name(found[2], bool(found[1])), text)


def _word_in(rule: str) -> str | None:
    """Return what a rule says besides its numbers, unless it leaves that to another rule."""
    word = re.sub("<[^<]*<|>[^>]*>+", "", rule).strip(" \u200b\u00ad")
    return None if re.search(r"[=\[$]", word) else word
