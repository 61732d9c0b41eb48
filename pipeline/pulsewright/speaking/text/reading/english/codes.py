"""These rules read numbers that name something: telephones, postcodes and network addresses."""

import ipaddress
import re

from pulsewright.speaking.text.english import word_set
from pulsewright.speaking.text.reading.english import numbers
from pulsewright.speaking.text.reading.english.numbers import digits, words_before
from pulsewright.speaking.text.reading.place import RegexRules

_STATES = numbers.table(
    "AL=alabama,AK=alaska,AZ=arizona,AR=arkansas,CA=california,CO=colorado,CT=connecticut,"
    "DE=delaware,DC=D C,FL=florida,GA=georgia,HI=hawaii,ID=idaho,IL=illinois,IN=indiana,"
    "IA=iowa,KS=kansas,KY=kentucky,LA=louisiana,ME=maine,MD=maryland,MA=massachusetts,"
    "MI=michigan,MN=minnesota,MS=mississippi,MO=missouri,MT=montana,NE=nebraska,NV=nevada,"
    "NH=new hampshire,NJ=new jersey,NM=new mexico,NY=new york,NC=north carolina,"
    "ND=north dakota,OH=ohio,OK=oklahoma,OR=oregon,PA=pennsylvania,PR=puerto rico,"
    "RI=rhode island,SC=south carolina,SD=south dakota,TN=tennessee,TX=texas,UT=utah,"
    "VT=vermont,VA=virginia,WA=washington,WV=west virginia,WI=wisconsin,WY=wyoming"
)
# After a name and a comma these are as likely to be words, degrees or a city.
_AMBIGUOUS_STATES = word_set("HI ID IN LA MA MD ME MS OH OK OR PA PR")
_BEFORE_DIGITS = word_set(
    "call calls called calling dial dials dialed dialled dialing phone phoned telephone tel fax "
    "text ring ext extension zip zipcode postcode pin passcode code otp"
)
_BETWEEN = word_set("is was number no us me on at")
_AFTER_DIGITS = word_set("call calls operator operators dispatcher emergency")
_EMERGENCY = ("911", "999", "112")
_BEFORE_VERSIONS = word_set("version v release build update section")


def dotted(address: str) -> str:
    return " dot ".join(map(digits, address.split(".")))


def _one_by_one(written: str) -> str:
    return " ".join(digits(c) if c.isdecimal() else c.upper() for c in written if c.isalnum())


def _in_groups(written: str) -> str:
    return " , ".join(map(_one_by_one, re.findall(r"\w+", written)))


def _telephone(found: re.Match[str]) -> str | None:
    if not 7 <= sum(map(str.isdecimal, found[0])) <= 15:
        return None
    return ("plus " if found[0].startswith("+") else "") + _in_groups(found[0])


def _local_number(found: re.Match[str]) -> str | None:
    """Read `555-0100`, but leave `500-1000`, which is a range."""
    is_round = found[0].endswith("00") and found[0][2] == "0" and found[0][4] != "0"
    return None if is_round and not _is_dialled(found) else _in_groups(found[0])


def _is_dialled(found: re.Match[str]) -> bool:
    before = [
        word for word in words_before(found.string, found.start(), 4, ".:#") if word not in _BETWEEN
    ]
    return bool(before) and before[-1] in _BEFORE_DIGITS


def _named_code(found: re.Match[str]) -> str | None:
    """Read digits that the words around them show to be a code. `Call 200 people` has none."""
    following = "".join(numbers.words_after(found.string, found.end(), 1))
    if found[0] in _EMERGENCY and (following in _AFTER_DIGITS or _is_dialled(found)):
        return digits(found[0])
    is_count = following == "people" or (len(following) > 3 and following.endswith("s"))
    return _in_groups(found[0]) if _is_dialled(found) and not is_count else None


def _state(found: re.Match[str]) -> str | None:
    if (state := _STATES.get(found[1])) and found[2]:
        return f"{state} {_in_groups(found[2])}"
    after_town = re.search(r"\b[A-Z][a-z]+, $", found.string[: found.start()][-30:])
    return state if after_town and found[1] not in _AMBIGUOUS_STATES else None


def _ipv4(found: re.Match[str]) -> str | None:
    is_version = not _BEFORE_VERSIONS.isdisjoint(words_before(found.string, found.start(), 1))
    if is_version or max(map(int, found[1].split("."))) > 255:
        return None
    if found[2] == ":":
        return f"{dotted(found[1])} colon {numbers.in_pairs(found[3])}"
    return dotted(found[1]) + (f" slash {numbers.said(found[3])}" if found[2] else "")


def _ipv6(found: re.Match[str]) -> str | None:
    try:
        ipaddress.IPv6Address(found[0])
    except ValueError:
        return None
    return _with_colons(found) if re.search(r"\d", found[0]) else None


def _with_colons(found: re.Match[str]) -> str:
    return " colon ".join(map(_one_by_one, re.split("[:-]", found[0])))


_HEX = "[0-9A-Fa-f]"
RULES: RegexRules = {
    r"(?<![\d.])(\d{1,3}(?:\.\d{1,3}){3})(?!\.?\d)(?:([:/])(\d{1,5})\b)?": _ipv4,
    rf"{_HEX}{{2}}([:-])(?:{_HEX}{{2}}\1){{4}}{_HEX}{{2}}\b": _with_colons,
    rf"(?<![\w:]){_HEX}{{0,4}}(?::{_HEX}{{0,4}}){{2,7}}(?![\w:])": _ipv6,
    r"(?<![\w)])\+\d{1,3}(?:[ .-]?\(\d{1,4}\))?(?:[ .-]?\d{1,12}+){1,6}\b": _telephone,
    r"(?:1[ .-])?(?:\(\d{3}\) ?\d{3}[ .-]|\d{3}([ .-])\d{3}\1)\d{4}\b": _telephone,
    r"(?:\(0\d{1,4}\)|0\d{2,4})(?:[ -]\d{2,8}\b){1,4}": _telephone,
    r"1-8\d\d(?=-[A-Z])": lambda m: f"{_in_groups(m[0])} ,",
    r"\d{3}-\d\d-\d{4}\b|\d{4}([ -])\d{4}\1\d{4}\1\d{4}\b": lambda m: _in_groups(m[0]),
    r"\d{5}-\d{4}\b": lambda m: _in_groups(m[0]),
    r"\d{3}-\d{4}\b": _local_number,
    r"\d{3,15}(?:[ -]\d{3,4}\b){0,2}(?![\w%]|[.,:/]\d)": _named_code,
    r"([A-Z]{2})\b(?:,? (\d{5}(?:-\d{4})?)\b)?": _state,
    r"(?:[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}|[A-Z]\d[A-Z] \d[A-Z]\d)\b": lambda m: _in_groups(m[0]),
    # These are hashes, memory addresses and colours.
    rf"(?<!\w)(?:0x{_HEX}++|(?=\d*[a-fA-F]+\d+[a-fA-F]|\d+[a-fA-F]+\d){_HEX}{{6,64}}+)\b": (
        lambda m: _one_by_one(m[0])
    ),
    rf"#(?=\d*[a-fA-F])({_HEX}{{6}})\b": lambda m: f"hash {_one_by_one(m[1])}",
}
