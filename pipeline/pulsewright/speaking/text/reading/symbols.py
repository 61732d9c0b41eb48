"""Symbols that are said, in languages other than English."""

import re
from functools import partial

from pulsewright.speaking.text.locales import locale_of, standard_language
from pulsewright.speaking.text.reading.tokens import Rule
from pulsewright.speaking.text.script import WORD

_SYMBOLS = "*#&+=@."
# The star and the hash as the keys of a telephone, and the full stop as in an address.
_NAMES = {
    "ca": "asterisc,coixinet,i,més,igual,arrova,punt",
    "de": "Stern,Raute,und,plus,gleich,ät,Punkt",
    "es": "asterisco,almohadilla,y,más,igual,arroba,punto",
    "fr": "étoile,dièse,et,plus,égale,arobase,point",
    "it": "asterisco,cancelletto,e,più,uguale,chiocciola,punto",
    "nl": "sterretje,hekje,en,plus,is,apenstaartje,punt",
    "pl": "gwiazdka,krzyżyk,i,plus,równa się,małpa,kropka",
    "pt": "asterisco,cardinal,e,mais,igual,arroba,ponto",
    "ru": "звёздочка,решётка,и,плюс,равно,собака,точка",
    "uk": "зірочка,решітка,і,плюс,дорівнює,равлик,крапка",
}
# A star or a hash is markup if it opens a line, touches a word or stands in a row of them.
_SYMBOL = re.compile(
    r"(?<=[^*#][ \"(\u00ab])[*#](?![^\W\d]| ?[*#])|[&=@]|\+(?![\u0400-\u04ff])"
    r"|(?<=\w)\.(?=(?:[a-z0-9-]{1,63}\.){0,4}(?:com|org|net|edu|gov|eu|de|es|fr|it|nl|pl|pt|ru)\b)"
)
_MEASURE = re.compile("[%\u20ac\u00a3]")
_COUNT = re.compile(r"(\d{1,12})([.,]\d+)? ?$")


def symbol_rules(language: str | None) -> list[Rule]:
    names = _NAMES.get(standard_language(language), "").split(",")
    table = dict(zip(_SYMBOLS, names, strict=False))
    return [(_SYMBOL, lambda found: table.get(found[0]) or None)]


def measure_rule(language: str | None) -> Rule:
    """CLDR's names for the per cent, the euro and the pound, to agree with the number before."""
    return _MEASURE, partial(_measure, language)


def _measure(language: str | None, found: re.Match[str]) -> str | None:
    if (locale := locale_of(language)) is None:
        return None
    before = _COUNT.search(found.string[max(0, found.start() - 30) : found.start()])
    name = locale.measure(found[0], 5 if not before else None if before[2] else int(before[1]))
    return " ".join(re.findall(WORD, name)) or None
