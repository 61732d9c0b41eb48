"""English as it is written, into the words that are said: abbreviations, acronyms and symbols."""

import re
from collections.abc import Container

from pulsewright.speaking.text.pronunciation.english import dictionary, interjections
from pulsewright.speaking.text.reading.characters import symbol_name
from pulsewright.speaking.text.reading.english import codes, dates, quantities, units
from pulsewright.speaking.text.reading.english.numbers import cardinal, in_pairs, ordinal, roman
from pulsewright.speaking.text.reading.tokens import Rule, table, words_after, words_before
from pulsewright.speaking.text.script import LETTER

# These lead up to something, so their full stop never ends a sentence.
_LEADING = table(
    "mr=mister,mrs=mrs,ms=ms,messrs=messrs,prof=professor,rev=reverend,hon=honorable,"
    "gov=governor,sen=senator,rep=representative,pres=president,gen=general,col=colonel,"
    "maj=major,capt=captain,lt=lieutenant,sgt=sergeant,mt=mount,ft=fort,vs=versus,cf=compare,"
    "e.g=for example,i.e=that is,approx=approximately"
)
_BEFORE_NUMBERS = table(
    "no=number,nos=numbers,fig=figure,vol=volume,ch=chapter,p=page,pp=pages,eq=equation,sec=section,"
    "ext=extension,apt=apartment"
)
_TRAILING = table(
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
_SYMBOLS = table("&=and,%=percent,+=plus,@=at,°=degrees,×=times,÷=divided by,©=copyright,§=section")
_SYMBOLS |= {"=": "equals", "±": "plus or minus", "$": "dollars", "£": "pounds", "€": "euros"}
_KEYS = table(
    "ctrl=control,cmd=command,esc=escape,pgup=page up,pgdn=page down,prtsc=print screen,"
    "altgr=alt G R,fn=function"
)
_SHORTHANDS = table(
    ":)=smiley,:(=sad face,;)=wink,:d=grin,:p=tongue out,w/=with,w/o=without,and/or=and or,"
    "n/a=N A,mmhmm=mhm,mmhm=mhm"
)
_ALWAYS_WORDS = frozenset(
    "AM AN AS AT BE BY DO GO HE IF IN IS ME MY NO OF OH OK ON OR SO TO UP WE".split()
)
_SPELLED = frozenset(
    "AI AKA API CEO CIA CPU DIY DOS ETA EU FAQ FBI GPU ID IOU IP IRA OS RAF UFO UI UK UN URL USA "
    "USB".split()
)
# Lower case does not make words of these.
_SPELLED_IN_ANY_CASE = frozenset("api cpu edu gpu io ip os ui uk url usb".split())
_BEFORE_LETTERS = frozenset(
    "letter vitamin plan type option press grade point figure table appendix exhibit class "
    "column row model section part".split()
)
_HOURS = frozenset(
    "one two three four five six seven eight nine ten eleven twelve fifteen thirty".split()
)
_AFTER_LETTERS = frozenset("and or is was to through plus minus times equals".split())
_NUMBERED = frozenset("act appendix article book chapter part phase section volume war".split())

_ABBREVIATION = re.compile(r"(?i:e\.g|i\.e|ph\.d)\b(\.?)|[A-Za-z]{1,6}(?![\w'])(\.?)")
_SHORTHAND = re.compile(
    r"(?i)(?<![^\s(])(?::-?[()dp]|;-?\)|w/o?|and/or|n/a|mm-hmm?)(?=[.,!?]*(?: |$))"
)
_ENDINGS = (
    "com|org|net|edu|gov|mil|int|io|ai|app|dev|info|co|tv|uk|ca|au|nz|eu|de|fr|es|nl|ru|cn|jp|local"
    "|txt|md|pdf|docx?|xlsx?|csv|json|ya?ml|toml|xml|html?|css|js|py|sh|cpp|exe|zip|gz|tar|png|jpe?g"
    "|gif|svg|mp[34]|wav|log|conf|cfg|ini"
)
_PATH = r"(?:[/?#][\w./?#=&%~+:@-]{0,2000}(?<![.?:]))?"
_ADDRESS = re.compile(
    rf"(?:https?://(?=\w)|(?=[a-z]{{2,9}}://\w))([\w.:@/-]{{1,300}}(?<![.:]){_PATH})"
    rf"|((?:[\w.+-]{{1,64}}+@[\w-]{{1,63}}+(?:\.[\w-]{{1,63}}+){{1,5}}|www(?:\.[\w-]{{1,63}}+){{2,5}}"
    rf"|(?:[\w-]{{1,63}}+\.){{1,5}}(?:{_ENDINGS})\b|localhost(?=:\d))(?::\d{{1,5}}\b)?{_PATH})"
)
_ADDRESS_PART = re.compile(r"(?<![\w.])\d{1,3}(?:\.\d{1,3}){3}\b|[^\W\d_]+|\d+|.")
_DOTTED = re.compile(r"(?:[A-Za-z]\.){1,10}[A-Za-z](?![\w'])\.?|[A-HJ-Z]\.(?= [A-Z])")
_ROMAN = re.compile(r"[IVXLC]{1,8}(?![\w'])")
_LETTER = rf"(?:(?![\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u2089\u2150-\u215e]){LETTER})"
_WORD = re.compile(rf"{_LETTER}+(?:'{_LETTER}+)*")

_HUMPS = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_LAST_WORD = re.compile(r"(?<![\w.'])([A-Za-z.]+)$")


def rules(sentence: str, listed: Container[str] = ()) -> list[Rule]:
    is_all_shouted = sentence.isupper() and len(re.findall("[A-Z]{2,}", sentence)) > 1

    def word(found: re.Match[str]) -> str:
        is_shouted = (is_all_shouted or _is_among_capitals(found)) and not _is_a_name(found)
        if found[0] == "AM" and _HOURS.intersection(words_before(found, 1)):
            return "A M"
        return _lone_letter(found, is_shouted) or _word(found[0], is_shouted, listed)

    return [
        (_ADDRESS, lambda found: _address(found[1] or found[2], listed)),
        (_SHORTHAND, lambda found: _SHORTHANDS[found[0].lower().replace("-", "")]),
        *(() if _is_prose(sentence) else _numeric_rules()),
        (re.compile(r"(?<=\w\+)(?:Del|DEL)\b"), lambda found: "delete"),
        (re.compile(r"(?<=\b[A-G])#(?!\w)"), lambda found: "sharp"),
        (re.compile(r"(?<!\S)\.(?=[a-z]{2}|NET\b)"), lambda found: "dot"),
        (_ABBREVIATION, _abbreviation),
        (_DOTTED, lambda found: _spelled(found[0])),
        (_ROMAN, _roman_numeral),
        (_WORD, word),
        (re.compile(r"(.)(?!\1{3})(?<!\1\1\1\1)"), lambda found: _SYMBOLS.get(found[0])),
    ]


def _is_prose(sentence: str) -> bool:
    return re.search(r"""[^a-zA-Z ,.;?!'"]|[A-Z]{2}""", sentence) is None


def _numeric_rules() -> list[Rule]:
    return [*codes.RULES, units.ELAPSED, *dates.RULES, *units.RULES, *quantities.RULES]


def _is_among_capitals(found: re.Match[str]) -> bool:
    """Beside an ordinary word in capitals, capitals are no sign of an acronym: `DO IT now`."""
    if not found[0].isupper():
        return False
    before = found.string[max(0, found.start() - 30) : found.start()].split()[-1:]
    after = found.string[found.end() : found.end() + 30].split()[:1]
    near = (word.strip(".,!?\"'") for word in (*before, *after))
    return any(
        len(word) > 1 and word.isupper() and dictionary.has(word) and not _is_spelled(word, False)
        for word in near
    )


def _is_a_name(found: re.Match[str]) -> bool:
    """`THE US` and `THE WHO` are, even in a headline."""
    return found[0] in ("US", "IT") and words_before(found, 1) == ["the"]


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
        and _last_word(before[:-1]).lower() not in (*_NUMBERED, *_BEFORE_LETTERS, "an")
    ):
        return True
    is_short = "." in name or name in (*_TRAILING, *_TITLE_OR_STREET, "ft", "lb", "lbs", "oz")
    is_month = last.istitle() and any(month[:3] == name for month in dates.MONTHS)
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


def _lone_letter(found: re.Match[str], is_shouted: bool) -> str | None:
    """`A` is the letter in `plan A`, `A4` and `a, b, c`, and otherwise the article."""
    if found[0] not in ("A", "a"):
        return "A's" if found[0] in ("A's", "a's") else None
    before, after = found.string[: found.start()][-40:], found.string[found.end() :][:40]
    last, following = "".join(words_before(found, 1)), "".join(words_after(found, 1))
    is_glued = before[-1:].isdecimal() or not re.match(r" [^-+=<>*/]|-[a-z]{2}|\.\.", after)
    is_listed = len(following) == 1 and following.isalpha() and len(words_after(found, 2)[-1]) == 1
    is_named = found[0] == "A" and last in _BEFORE_LETTERS
    is_inside = found[0] == "A" and _last_word(before)[-1:].isalnum() and not after[1:2].isupper()
    is_letter = (
        is_glued or is_listed or following in _AFTER_LETTERS or last in ("an", "letter", "vitamin")
    )
    return "A" if is_letter or ((is_named or is_inside) and not is_shouted) else None


def _spelled(written: str) -> str:
    return " ".join(letter.upper() for letter in written if letter.isalpha())


def _address(written: str, listed: Container[str]) -> str:
    said = []
    for found in _ADDRESS_PART.finditer(written):
        part, is_port = found[0], written[: found.start()].endswith(":")
        if part[0].isdecimal():
            number = in_pairs if is_port else cardinal
            said.append(codes.dotted(part) if "." in part else number(part))
        elif part.isalnum():
            is_short = len(part) == 1 or (len(part) == 2 and not dictionary.has(part))
            said.append(_spelled(part) if is_short else _word(part, False, listed))
        else:
            said.append(symbol_name(part, "en") or "")
    return " ".join(said)


def _word(written: str, is_shouted: bool, listed: Container[str]) -> str:
    stem = re.sub(r"'[sS]$|(?<=[A-Z]{2})s$", "", written)
    ending, lower = "'s" * (stem != written), written.lower()
    if stem in listed or stem.lower() in listed:
        return stem + ending
    if lower in _KEYS:
        return _KEYS[lower]
    if _is_spelled(stem, is_shouted):
        return _spelled(stem) + ending
    humps = _HUMPS.findall(stem)
    if len(humps) > 1 and "".join(humps) == stem and not dictionary.has(stem):
        return " ".join(_word(hump, is_shouted, listed) for hump in humps) + ending
    return lower


def _is_spelled(written: str, is_shouted: bool) -> bool:
    if not (written.isascii() and written.isalpha()) or len(written) == 1:
        return False
    is_acronym, lower = written.isupper() and not is_shouted, written.lower()
    if written in _SPELLED or lower in _SPELLED_IN_ANY_CASE:
        return True
    if len(written) == 2 and written.isupper() and written not in _ALWAYS_WORDS:
        return is_acronym or written not in ("IT", "US", "AH", "HA", "HI", "UH", "UM", "OX", "YO")
    if dictionary.has(written) or interjections.sound_of(lower) or interjections.shortened(lower):
        return False
    if not re.search("[aeiouy]", lower):
        return lower != "nth"
    is_awkward = re.search("[^aeiouy]{3}|^[^aeiouys][^aeiouylrhw]|[aeiou]{3}", lower)
    is_short = len(written) <= 3 or (len(written) <= (6 if is_acronym else 4) and bool(is_awkward))
    return written.isupper() and is_short
