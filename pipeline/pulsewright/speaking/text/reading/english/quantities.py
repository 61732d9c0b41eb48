"""These rules read money, measures, durations and plain numbers, with their ranges and sums."""

import re
from unicodedata import normalize

from pulsewright.speaking.text.english import may_be_noun, word_class, word_set
from pulsewright.speaking.text.reading.english import numbers
from pulsewright.speaking.text.reading.english.numbers import NUMBER, TO, amount, cardinal, table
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
_SIGNS = "".join(_CURRENCIES)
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

_OPERATORS = {"-": "minus", "\u2013": "minus", "/": "divided by"}
_OPERATORS |= dict.fromkeys("*x\u00b7\u22c5", "times")
_COMPARISONS = {"<=": "less than or equal to", ">=": "greater than or equal to"}
_COMPARISONS |= {"!=": "is not equal to", "==": "equals", "->": "right arrow", "=>": "right arrow"}
_POWERS = {"2": "squared", "3": "cubed"}
_SUM = r"[\w)] ?[=+*^\u00d7\u00f7\u2248] ?[-\w(?]"
_SMALL_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074-\u2079"
_LEAST_PIXELS = 200  # Sides from this size up are taken for those of a screen or a picture.
_REACH = 40  # An operator within so many characters shows that a number is part of a sum.


def _either(units: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(units, key=len, reverse=True)))


def _name(unit: str, is_one: bool) -> str:
    plural = unit.replace("foot#", "feet").replace("inch#", "inches").replace("#", "s")
    return unit.replace("#", "") if is_one else plural


def _is_attribute(found: re.Match[str]) -> bool:
    """Tell whether a measure stands between a determiner and a noun, as in `a 10 km walk`."""
    *_, first, last = "", "", *numbers.words_before(found, 2)
    following = "".join(numbers.words_after(found, 1))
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
    near = {*numbers.words_before(found, 2, ":"), *numbers.words_after(found, 1)}
    if 0 < int(found[1]) < 24 and _AROUND_DURATIONS.isdisjoint(near):
        return None
    parts = zip(found.groups(), ("hour#", "minute#", "second#"), strict=True)
    return " ".join(_counted(n, unit) for n, unit in parts if int(n)) or "zero seconds"


def _counted(written: str, unit: str) -> str:
    count = re.sub(r"^0(?=\d)", "", written)
    return f"{amount(count)} {_name(unit, count == '1')}"


def _fraction(whole: str | None, written: str) -> str | None:
    above, below = map(int, re.split("[/\u2044]", normalize("NFKC", written)))
    if not 0 < above < below:
        return None
    part = {2: "half", 4: "quarter"}.get(below) or numbers.ordinal(str(below)).removeprefix("one ")
    said = f"{cardinal(str(above))} {part}{'' if above == 1 else 's'}"
    return f"{cardinal(whole)} and {re.sub('^one ', 'a ', said)}" if whole else said


def _decade(found: re.Match[str]) -> str:
    return re.sub("y$", "ie", _plain(found[1]).removeprefix("one ")) + "s"


def _plain(written: str) -> str:
    is_year = len(written) == 4 and written.isdecimal() and 1100 <= int(written) < 2100
    return numbers.year(written) if is_year else cardinal(written)


def _is_in_a_sum(found: re.Match[str]) -> bool:
    near = found.string[max(0, found.start() - _REACH) : found.end() + _REACH]
    return re.search(_SUM, near) is not None


def _range(found: re.Match[str]) -> str | None:
    """Read the start of a range. `10 - 3` goes down and is none, but `10-3` is a score."""
    low, high = (float(each.replace(",", "")) for each in (found[1], found[3]))
    is_difference = _is_in_a_sum(found) or (found[2] != "" and low > high)
    return None if is_difference else f"{_plain(found[1])} to"


def _operator(found: re.Match[str]) -> str | None:
    """Read an operator between numbers, or between letters that are part of a sum."""
    before = found.string[max(0, found.start() - 3) : found.start()]
    is_spaced = before.endswith(" ")
    if is_spaced != bool(found[1]) or not re.search(r"(?:[\d)%]|\b[A-Za-z]) ?$", before):
        return None
    is_numeric = before.rstrip()[-1].isdecimal() and found[2].isdecimal()
    is_sure = is_numeric and (is_spaced or found[0] not in "-\u2013/")
    is_variable = found[0] == "x" and not is_numeric
    return _OPERATORS[found[0]] if not is_variable and (is_sure or _is_in_a_sum(found)) else None


def _size(found: re.Match[str]) -> str | None:
    if "=" in found.string[found.end() : found.end() + _REACH]:
        return None
    sides = re.findall(NUMBER, found[0])
    is_screen = all(side.isdecimal() and _LEAST_PIXELS <= float(side) < 10_000 for side in sides)
    is_product = " " in found[0] and not is_screen and len(sides) == 2
    read = numbers.in_pairs if is_screen else cardinal
    return None if is_product else " by ".join(map(read, sides))


def _power(written: str) -> str:
    exponent = normalize("NFKC", written)
    sign, size = ("", exponent) if exponent.isdecimal() else ("minus ", exponent[1:])
    return _POWERS.get(exponent) or f"to the power of {sign}{cardinal(size)}"


_UNIT = _either(_UNITS)
_BY = r" ?[x\u00d7] ?"
# This rule comes before those for times of day.
ELAPSED: Rules = {r"(?<![\d:])(\d{1,3}):([0-5]\d):([0-5]\d)(?![\d:]| ?[AaPp]\.?[Mm])": _elapsed}
_MONEY = rf"(?:US)?([{_SIGNS}]) ?({NUMBER}){_SCALE}"
RULES: Rules = {
    rf"{_MONEY}(?:{TO}\1|[-\u2013])({NUMBER}){_SCALE}(?! ?=)": _money_range,
    _MONEY: lambda m: _money(m, m[1], m[2], m[3]),
    rf"({NUMBER}) ?([{_SIGNS}])(?! ?\d)": lambda m: _money(m, m[2], m[1]),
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
    r"(\d{1,3}(?:,\d{3})++|\d++)(?i:st|nd|rd|th)\b": lambda m: numbers.ordinal(m[1]),
    r"'?(\d{1,3}0)'?s\b": _decade,
    r"24/7\b": lambda m: "twenty four seven",
    r"(?:(\d++) )?(\d\d?/(?:\d\d?|100))(?![\d/])": lambda m: _fraction(m[1], m[2]),
    r"(\d++)? ?([¼-¾⅐-⅞])": lambda m: _fraction(m[1], m[2]),
    r"[vV](?=\d++\.\d)": lambda m: "version",
    r"\d++(?:\.\d++){2,}": lambda m: " point ".join(map(cardinal, m[0].split("."))),
    rf"(?:{NUMBER})(?: ?[x\u00d7] ?(?:{NUMBER})){{1,2}}": _size,
    r"(480|720|1080|1440|2160)([pi])\b": lambda m: f"{numbers.in_pairs(m[1])} {m[2].upper()}",
    rf"({NUMBER})x(?= [a-z]{{2}}|[.,!?]|$)": lambda m: f"{cardinal(m[1])} times",
    rf"(?<![\d-])({NUMBER})( ?)[-\u2013]\2(?=[{_SIGNS}]?({NUMBER})(?!-\d))": _range,
    rf"[-\u2013*x/\u00b7\u22c5](?=( ?)[{_SIGNS}(-]?(\d|[A-Za-z]\b))": _operator,
    rf"(?<=[\w)])(?:\^(-?\d{{1,9}}+)|(\u207b?[{_SMALL_DIGITS}]{{1,9}}+))": (
        lambda m: _power(m[1] or m[2])
    ),
    rf"[{_SMALL_DIGITS}\u2080-\u2089]{{1,9}}": lambda m: cardinal(normalize("NFKC", m[0])),
    rf"(?<![<=>-])(?:{'|'.join(_COMPARISONS)})(?![=>])": lambda m: _COMPARISONS[m[0]],
    rf"(?<![\w)-])-(?=[{_SIGNS}.]?\d)": lambda m: "minus",
    rf"~(?= ?[{_SIGNS}]?\d)": lambda m: "about",
    r"\u221a(?= ?[\w(])": lambda m: "the square root of",
    r"(?:#|\u2116 ?|[Nn]o\. ?)(?=\d)": lambda m: "number",
    NUMBER: lambda m: _plain(m[0]),
}
