"""English as it is written, into the words that are said: abbreviations, acronyms and symbols."""

import re
from collections.abc import Container
from functools import partial

from pulsewright.text.english import dictionary, quantities
from pulsewright.text.english.numbers import cardinal, ordinal, roman
from pulsewright.text.script import LETTER
from pulsewright.text.tokens import Rule


def _table(pairs: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in pairs.split(","))


# These lead up to something, so their full stop never ends a sentence.
_LEADING = _table(
    "mr=mister,mrs=mrs,ms=ms,messrs=messrs,prof=professor,rev=reverend,hon=honorable,"
    "gov=governor,sen=senator,rep=representative,pres=president,gen=general,col=colonel,"
    "maj=major,capt=captain,lt=lieutenant,sgt=sergeant,mt=mount,ft=fort,vs=versus,cf=compare,"
    "e.g=for example,i.e=that is,approx=approximately"
)
_BEFORE_NUMBERS = _table(
    "no=number,nos=numbers,fig=figure,vol=volume,ch=chapter,p=page,pp=pages,eq=equation,sec=section"
)
_TRAILING = _table(
    "etc=etc,jr=junior,sr=senior,esq=esquire,inc=incorporated,ltd=limited,co=company,"
    "corp=corporation,bros=brothers,dept=department,govt=government,ave=avenue,rd=road,"
    "blvd=boulevard,ph.d=P H D,feb=february,apr=april,aug=august,sept=september,oct=october,"
    "nov=november,dec=december,tue=tuesday,tues=tuesday,thu=thursday,thurs=thursday,fri=friday"
)
_TITLE_OR_STREET = {"dr": ("doctor", "drive"), "st": ("saint", "street")}
# Without a full stop, or in lower case, the others are ordinary words.
_UNMISTAKABLE = frozenset(
    "mr mrs ms dr st prof capt sgt mt vs cf e.g i.e approx etc jr sr ltd dept govt blvd".split()
)
_SYMBOLS = _table(
    "&=and,%=percent,+=plus,@=at,°=degrees,×=times,÷=divided by,©=copyright,§=section"
)
_SYMBOLS |= {"=": "equals", "±": "plus or minus", "$": "dollars", "£": "pounds", "€": "euros"}
_ADDRESS_MARKS = {".": "dot", "@": "at", "/": "slash", "-": "dash", "_": "underscore", ":": "colon"}
_ALWAYS_WORDS = frozenset(
    "AM AN AS AT BE BY DO GO HE IF IN IS ME MY NO OF OH OK ON OR SO TO UP WE".split()
)
_SPELLED = frozenset("AKA CEO CIA DOS ETA IOU IRA RAF UFO USA".split())
_NUMBERED = frozenset("act appendix article book chapter part phase section volume war".split())
_HUMS = re.compile(r"h+m+|m+h*m+|sh+|ps+t|br+|gr+|nth")

_ABBREVIATION = re.compile(r"(?i:e\.g|i\.e|ph\.d)\b(\.?)|[A-Za-z]{1,6}(?![\w'])(\.?)")
_ADDRESS = re.compile(
    r"(?:https?://)?((?:[\w.+-]{1,64}@)?(?:[\w-]{1,63}\.){1,5}(?:com|org|net|edu|gov|io|uk)\b"
    r"(?:/[\w./-]{0,200}\w)?)"
)
_DOTTED = re.compile(r"(?:[A-Za-z]\.){1,10}[A-Za-z](?![\w'])\.?|[A-HJ-Z]\.(?= [A-Z])")
_ROMAN = re.compile(r"[IVXLC]{1,8}(?![\w'])")
_WORD = re.compile(rf"{LETTER}+(?:'{LETTER}+)*")
_HUMPS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_LAST_WORD = re.compile(r"(?<![\w.'])([A-Za-z.]+)$")


def rules(sentence: str, listed: Container[str] = ()) -> list[Rule]:
    """In a sentence that is all capitals, capitals are no sign of an acronym."""
    is_shouted = sentence.isupper() and len(re.findall("[A-Z]{2,}", sentence)) > 1
    word = partial(_word, is_shouted=is_shouted, listed=listed)
    return [
        (_ADDRESS, lambda found: _address(found[1], listed)),
        *quantities.RULES,
        (_ABBREVIATION, _abbreviation),
        (_DOTTED, lambda found: _spelled(found[0])),
        (_ROMAN, _roman_numeral),
        (_WORD, lambda found: _lone_letter(found) or word(found[0])),
        (re.compile("."), lambda found: _SYMBOLS.get(found[0])),
    ]


def is_abbreviation(before: str, after: str) -> bool:
    """Whether the sentence goes on after a full stop between `before` and `after`."""
    last = found[1] if (found := _LAST_WORD.search(before)) else ""
    name = last.lower()
    if name in _BEFORE_NUMBERS and after[0].isdigit():
        return True
    if name in _LEADING and (last[0].isupper() or name in _UNMISTAKABLE - {"ms"}):
        return True
    if name in _TITLE_OR_STREET and not _follows_a_name(before[: -len(last)]):
        return True
    if (
        len(last) == 1
        and last.isupper()
        and last != "I"
        and _last_word(before[:-1]).lower() not in _NUMBERED
    ):
        return True
    is_short = "." in name or name in (*_TRAILING, *_TITLE_OR_STREET, "ft", "lb", "lbs", "oz")
    is_month = last.istitle() and any(month[:3] == name for month in quantities.MONTHS)
    if re.fullmatch(r"(?:[A-Z]\.)+[A-Z]", last):
        return after.split()[0].lower() not in ("the", "he", "she", "it", "we", "they", "i", "but")
    return (is_short or is_month) and (after[0].islower() or after[0].isdigit())


def _last_word(text: str) -> str:
    return "".join(text[-40:].split()[-1:])


def _follows_a_name(before: str) -> bool:
    """`Baker St.` and `5th St.`, but not the capital that starts a sentence."""
    last = _last_word(before)
    is_first = before.strip(" \"'(") == last.lstrip("\"'(")
    return last[-1:].isalnum() and (last[0].isdigit() or (last[0].isupper() and not is_first))


def _abbreviation(found: re.Match[str]) -> str | None:
    written, has_stop = found[0].rstrip("."), found[0].endswith(".")
    name = written.lower()
    before, after = found.string[: found.start()], found.string[found.end() :].lstrip()
    if name in _BEFORE_NUMBERS and has_stop and after[:1].isdigit():
        return _BEFORE_NUMBERS[name]
    if not (name in _UNMISTAKABLE or (has_stop and written[0].isupper())):
        return None
    if name in _TITLE_OR_STREET:
        is_title = after[:1].isupper() or (after[:1].isalpha() and not _follows_a_name(before))
        return _TITLE_OR_STREET[name][not is_title]
    if name in _LEADING and (after or name in _UNMISTAKABLE):
        return None if written == "MS" and not has_stop else _LEADING[name]
    return _TRAILING.get(name)


def _roman_numeral(found: re.Match[str]) -> str | None:
    value, last = roman(found[0]), _last_word(found.string[: found.start()])
    if value is None or not last[:1].isalpha():
        return None
    if last.lower() in _NUMBERED and (len(found[0]) > 1 or last[0].isupper()):
        return cardinal(str(value))
    if last.istitle() and last.isalpha() and len(found[0]) > 1 and value < 25:
        return f"the {ordinal(str(value))}"
    return None


def _lone_letter(found: re.Match[str]) -> str | None:
    """`A` is the letter in `plan A` and `A4`, and the article at the start of a sentence."""
    if found[0] != "A" or (found.string.isupper() and " " in found.string):
        return None
    before, after = found.string[: found.start()], found.string[found.end() :]
    is_inside = _last_word(before)[-1:].isalnum()
    return "A" if not after.startswith(" ") or (is_inside and not after[1:2].isupper()) else None


def _spelled(written: str) -> str:
    return " ".join(letter.upper() for letter in written if letter.isalpha())


def _address(written: str, listed: Container[str]) -> str:
    return " ".join(
        _ADDRESS_MARKS.get(part)
        or (cardinal(part) if part.isdecimal() else _word(part, False, listed))
        for part in re.findall(r"[^\W\d_]+|\d+|[.@/_:-]", written)
    )


def _word(written: str, is_shouted: bool, listed: Container[str]) -> str:
    stem = re.sub(r"'[sS]$|(?<=[A-Z]{2})s$", "", written)
    ending, lower = "'s" * (stem != written), written.lower()
    if stem in listed or stem.lower() in listed:
        return stem + ending
    if _is_spelled(stem, is_shouted):
        return _spelled(stem) + ending
    humps = _HUMPS.findall(stem)
    if len(humps) > 1 and "".join(humps) == stem and not dictionary.has(stem):
        return " ".join(_word(hump, is_shouted, listed) for hump in humps) + ending
    return lower


def _is_spelled(written: str, is_shouted: bool) -> bool:
    if not (written.isascii() and written.isalpha()) or len(written) == 1:
        return False
    is_acronym = written.isupper() and not is_shouted
    if is_acronym and (written in _SPELLED or (len(written) == 2 and written not in _ALWAYS_WORDS)):
        return True
    if dictionary.has(written):
        return False
    lower = written.lower()
    if not re.search("[aeiouy]", lower):
        return not _HUMS.fullmatch(lower)
    is_awkward = re.search("[^aeiouy]{3}|^[^aeiouys][^aeiouylrhw]|[aeiou]{3}", lower)
    return is_acronym and (len(written) <= 3 or (len(written) <= 6 and bool(is_awkward)))
