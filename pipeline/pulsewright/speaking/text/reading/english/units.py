"""These rules read money, measures and durations, and their ranges."""

import re

from pulsewright.speaking.text.english import may_be_noun, word_class, word_set
from pulsewright.speaking.text.reading.english import numbers
from pulsewright.speaking.text.reading.english.numbers import (
    NUMBER,
    TO,
    amount,
    cardinal,
    table,
    words_after,
)
from pulsewright.speaking.text.reading.tokens import Rules
from pulsewright.speaking.text.words import CONTENT

_CURRENCIES = {
    "$": ("dollar", "dollars", "cent", "cents"),
    "£": ("pound", "pounds", "penny", "pence"),
    "€": ("euro", "euros", "cent", "cents"),
    "¥": ("yen", "yen", "", ""),
    "₹": ("rupee", "rupees", "", ""),
    "₽": ("ruble", "rubles", "", ""),
    "₩": ("won", "won", "", ""),
}
SIGNS = "".join(_CURRENCIES)
_SCALES = {"k": "thousand", "m": "million", "b": "billion", "bn": "billion", "tn": "trillion"}
_SCALE = r"((?i: (?:thousand|[mb]illion|trillion)|k|m|bn?|tn)\b)?"
# `#` is where the plural's ending goes.
_TIMES = table(
    "y=year#,yr=year#,yrs=year#,mo=month#,wk=week#,wks=week#,d=day#,h=hour#,hr=hour#,hrs=hour#,"
    "min=minute#,mins=minute#,s=second#,sec=second#,secs=second#,ms=millisecond#,"
    "µs=microsecond#,μs=microsecond#,ns=nanosecond#"
)
_LENGTHS = table(
    "km=kilometer#,m=meter#,cm=centimeter#,mm=millimeter#,µm=micrometer#,μm=micrometer#,"
    "nm=nanometer#,mi=mile#,yd=yard#,ft=foot#,in=inch#"
)
_UNITS = _TIMES | _LENGTHS
_UNITS |= table(
    "%=percent,¢=cent#,°C=degree# celsius,°F=degree# fahrenheit,° C=degree# celsius,"
    "° F=degree# fahrenheit,ºC=degree# celsius,ºF=degree# fahrenheit,°=degree#,"
    "mph=mile# per hour,kph=kilometer# per hour,mpg=mile# per gallon,ha=hectare#,kg=kilogram#,"
    "mg=milligram#,µg=microgram#,μg=microgram#,mcg=microgram#,g=gram#,lbs=pound#,lb=pound#,"
    "oz=ounce#,fl oz=fluid ounce#,ml=milliliter#,mL=milliliter#,dL=deciliter#,l=liter#,L=liter#,"
    "gal=gallon#,tsp=teaspoon#,tbsp=tablespoon#,Hz=hertz,kHz=kilo hertz,MHz=megahertz,"
    "GHz=gigahertz,dB=decibel#,W=watt#,mW=milli watt#,kW=kilowatt#,MW=megawatt#,GW=gigawatt#,"
    "Wh=watt hour#,kWh=kilowatt hour#,MWh=megawatt hour#,GWh=gigawatt hour#,V=volt#,"
    "mV=milli volt#,kV=kilo volt#,mA=milli amp#,mAh=milli amp hour#,Ah=amp hour#,Ω=ohm#,"
    "kΩ=kilo ohm#,kJ=kilo joule#,kcal=kilo calorie#,cal=calorie#,Pa=pascal#,hPa=hecto pascal#,"
    "kPa=kilo pascal#,psi=P S I,ppm=part# per million,rpm=R P M,bpm=beat# per minute,"
    "fps=frame# per second,px=pixel#,lx=lux,kB=kilobyte#,KB=kilobyte#,MB=megabyte#,GB=gigabyte#,"
    "TB=terabyte#,KiB=kibibyte#,MiB=mebibyte#,GiB=gibibyte#,TiB=tebibyte#,kb=kilobit#,Mb=megabit#,"
    "Gb=gigabit#,kbps=kilobit# per second,Mbps=megabit# per second,Gbps=gigabit# per second,"
    "USD=dollar#,EUR=euro#,GBP=pound#"
)
_UNITS |= {
    written: f"{power} {name}"
    for unit, name in _LENGTHS.items()
    for power, forms in (("square", "{}² {}2 sq~{} sq.~{}"), ("cubic", "{}³ {}3 cu~{}"))
    for written in (form.format(unit).replace("~", " ") for form in forms.split())
}
# `in` is likelier to be a word, and `d` to be the D of 3d.
del _UNITS["in"], _UNITS["d"]
_PER = _UNITS | table("d=day#,day=day#,week=week#,month=month#,year=year#,hour=hour#")
_PER |= {"s²": "second squared"}
_DURATION_PART = rf"({NUMBER}) ?(w|d|hrs?|h|mins?|ms|m|secs?|s)(?![^\W\d_])"
_DURATION_NAMES = _TIMES | {"w": "week#", "m": "minute#"}
_DETERMINERS = word_set("a an the this that each every another my your his her its our their")
_BEFORE_SECONDS = word_set(
    "wait waits waited waiting for after every took takes take within in timeout about than "
    "lasts lasted sleep only just of at"
)
_AROUND_DURATIONS = word_set(
    "took takes lasted lasts duration elapsed remaining left length uptime runtime eta"
)
_BEFORE_DECADES = word_set("the his her their my your our early mid late low high upper")


def _either(units: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(units, key=len, reverse=True)))


def _name(unit: str, is_one: bool) -> str:
    plural = unit.replace("foot#", "feet").replace("inch#", "inches").replace("#", "s")
    return unit.replace("#", "") if is_one else plural


def _is_attribute(found: re.Match[str]) -> bool:
    """Tell whether a measure stands between a determiner and a noun, as in `a 10 km walk`."""
    *_, first, last = "", "", *numbers.words_before(found, 2)
    following = "".join(words_after(found, 1))
    has_adjective = first in ("a", "an", "the") and word_class(last) == CONTENT
    has_noun = may_be_noun(following) and following not in ("north", "south", "east", "west")
    return (last in _DETERMINERS or has_adjective) and has_noun


def _money(found: re.Match[str], sign: str, written: str, scale: str | None = None) -> str:
    one, many, small_one, small_many = _CURRENCIES[sign]
    many = one if _is_attribute(found) else many
    whole, _, cents = written.partition(".")
    if scale:
        return f"{_scaled(written, scale)} {many}"
    if len(cents) != 2 or not small_one:
        return f"{cardinal(written)} {one if written == '1' else many}"
    large = f"{cardinal(whole or '0')} {one if whole == '1' else many}"
    small = f"{cardinal(str(int(cents)))} {small_one if int(cents) == 1 else small_many}"
    return large if int(cents) == 0 else f"{large} and {small}" if whole.strip("0") else small


def _scaled(written: str, scale: str | None) -> str:
    scale = (scale or "").strip().lower()
    return f"{cardinal(written)} {_SCALES.get(scale, scale)}"


def _money_range(found: re.Match[str]) -> str:
    sign, low, low_scale, high, high_scale = found.groups()
    has_cents = not high_scale and any(re.search(r"\.\d\d$", each) for each in (low, high))
    start = _money(found, sign, low) if has_cents else _scaled(low, low_scale)
    return f"{start} to {_money(found, sign, high, high_scale)}"


def _measure(found: re.Match[str]) -> str | None:
    low, low_unit, high, gap, unit, per = found.groups()
    if unit == "s" and not (gap or per or low) and _is_decade(found, high):
        return None
    if len(unit) == 1 and unit.isalpha() and (gap == "-" or found.string[found.end() :][:1] == "-"):
        return None
    is_one = (high == "1" and not low) or gap == "-" or _is_attribute(found)
    said = f"{amount(high)} {_name(_UNITS[unit], is_one)}"
    if low:
        own = _name(_UNITS[low_unit], low == "1") if low_unit and low_unit != unit else ""
        said = f"{amount(low)} {own} to {said}"
    return f"{said} per {_name(_PER[per], is_one=True)}" if per else said


def _is_decade(found: re.Match[str], written: str) -> bool:
    """Tell `the 30s` and `80s music` from `wait 30s`."""
    if not re.fullmatch(r"[1-9]0|\d{3}0|[1-9]00", written):
        return False
    last = "".join(numbers.words_before(found, 1))
    is_counted = re.match(r"s? of\b", found.string[found.end() :][:4])
    if len(written) == 4 or last in _BEFORE_DECADES or is_counted:
        return True
    is_listed = re.search(r"0'?s(?:,| and| or| to)? $", found.string[: found.start()][-10:])
    return bool(is_listed) or (last not in _BEFORE_SECONDS and int(written) in (70, 80, 90))


def _duration(found: re.Match[str]) -> str | None:
    parts = re.findall(_DURATION_PART, found[0])
    if len({unit for _, unit in parts}) < len(parts):
        return None
    return " ".join(_counted(count, _DURATION_NAMES[unit]) for count, unit in parts)


def _elapsed(found: re.Match[str]) -> str | None:
    """Read `00:04:35` and `took 1:30:00`, but not a time of day."""
    near = {*numbers.words_before(found, 2, ":"), *words_after(found, 1)}
    if 0 < int(found[1]) < 24 and _AROUND_DURATIONS.isdisjoint(near):
        return None
    parts = zip(found.groups(), ("hour#", "minute#", "second#"), strict=True)
    return " ".join(_counted(n, unit) for n, unit in parts if int(n)) or "zero seconds"


def _counted(written: str, unit: str) -> str:
    count = re.sub(r"^0(?=\d)", "", written)
    return f"{amount(count)} {_name(unit, count == '1')}"


_UNIT = _either(_UNITS)
_BY = r" ?[x\u00d7] ?"
# This rule comes before those for times of day.
ELAPSED: Rules = {r"(?<![\d:])(\d{1,3}):([0-5]\d):([0-5]\d)(?![\d:]| ?[AaPp]\.?[Mm])": _elapsed}
_MONEY = rf"(?:US)?([{SIGNS}]) ?({NUMBER}){_SCALE}"
RULES: Rules = {
    rf"{_MONEY}(?:{TO}\1|[-\u2013])({NUMBER}){_SCALE}(?! ?=)": _money_range,
    _MONEY: lambda m: _money(m, m[1], m[2], m[3]),
    rf"({NUMBER}) ?([{SIGNS}])(?! ?\d)": lambda m: _money(m, m[2], m[1]),
    rf"{_DURATION_PART}(?: ?{_DURATION_PART}){{1,4}}": _duration,
    r"(\d\d?)h([0-5]\d)\b": lambda m: f"{_counted(m[1], 'hour#')} {_counted(m[2], 'minute#')}",
    r"(\d{1,3})([md])(?= (?:ago|left|remaining|later)\b)": (
        lambda m: _counted(m[1], _DURATION_NAMES[m[2]])
    ),
    r"""(\d)' ?(\d|1[01])(?:"|'')""": lambda m: (
        f"{_counted(m[1], 'foot#')} {_counted(m[2], 'inch#')}"
    ),
    rf"(?:({NUMBER})(?: ?({_UNIT}))?{TO})?({NUMBER})([ -]?)({_UNIT})(?:/({_either(_PER)}))?"
    r"(?![^\W_]|'\w|\.[a-z]\.)": _measure,
    rf"({NUMBER}){_BY}(?=(?:(?:{NUMBER}){_BY})?(?:{NUMBER}) ?(?:[cm]?m|ft|inch|px))": (
        lambda m: f"{cardinal(m[1])} by"
    ),
    rf"({NUMBER})(k|M|bn)\b": lambda m: _scaled(m[1], m[2]),
    rf"(?<=[\dkM])/({_either(_PER)})\b": lambda m: f"per {_name(_PER[m[1]], is_one=True)}",
}
