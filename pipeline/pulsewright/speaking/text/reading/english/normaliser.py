"""English has rules of its own for addresses, capitals and lone letters, beside its pack."""

import re
import unicodedata
from collections.abc import Sequence

from pulsewright.speaking.text import english
from pulsewright.speaking.text.english import word_set
from pulsewright.speaking.text.letters import LETTER
from pulsewright.speaking.text.reading.characters import symbol_name
from pulsewright.speaking.text.reading.english import codes, numbers, quantities
from pulsewright.speaking.text.reading.english.numbers import words_after, words_before
from pulsewright.speaking.text.reading.normaliser import Normaliser
from pulsewright.speaking.text.reading.place import RegexRules, Rule, by_regex
from pulsewright.speaking.text.words import look_up

_TITLE_OR_STREET = {"dr": ("doctor", "drive"), "st": ("saint", "street")}
_ALWAYS_WORDS = word_set("AM AN AS AT BE BY DO GO HE IF IN IS ME MY NO OF OH OK ON OR SO TO UP WE")
_SPELLED = word_set(
    "AI AKA API CEO CIA CPU DIY DOS ETA EU FAQ FBI GPU ID IOU IP IRA OS RAF UFO UI UK UN URL USA "
    "USB"
)
# Lower case does not make words of these.
_SPELLED_IN_ANY_CASE = word_set("api cpu edu gpu io ip os ui uk url usb")
_BEFORE_LETTERS = word_set(
    "letter vitamin plan type option press grade point figure table appendix exhibit class "
    "column row model section part"
)
_HOURS = word_set("one two three four five six seven eight nine ten eleven twelve fifteen thirty")
_AFTER_LETTERS = word_set("and or is was to through plus minus times equals")
_NUMBERED = word_set("act appendix article book chapter part phase section volume war")

_ENDINGS = (
    "com|org|net|edu|gov|mil|int|io|ai|app|dev|info|co|tv|uk|ca|au|nz|eu|de|fr|es|nl|ru|cn|jp|local"
    "|txt|md|pdf|docx?|xlsx?|csv|json|ya?ml|toml|xml|html?|css|js|py|sh|cpp|exe|zip|gz|tar|png|jpe?g"
    "|gif|svg|mp[34]|wav|log|conf|cfg|ini"
)
_PATH = r"(?:[/?#][\w./?#=&%~+:@-]{0,2000}(?<![.?:]))?"
_ADDRESS = (
    rf"(?:https?://(?=\w)|(?=[a-z]{{2,9}}://\w))([\w.:@/-]{{1,300}}(?<![.:]){_PATH})"
    rf"|((?:[\w.+-]{{1,64}}+@[\w-]{{1,63}}+(?:\.[\w-]{{1,63}}+){{1,5}}|www(?:\.[\w-]{{1,63}}+){{2,5}}"
    rf"|(?:[\w-]{{1,63}}+\.){{1,5}}(?:{_ENDINGS})\b|localhost(?=:\d))(?::\d{{1,5}}\b)?{_PATH})"
)
_ADDRESS_PART = r"(?<![\w.])\d{1,3}(?:\.\d{1,3}){3}\b|[^\W\d_]+|\d+|."
_SIMPLE_WORD = r"(?![Dd]r\b|[Ss]t\b)[A-Za-z][a-z]++(?=[ ,.;:?!]|$)"
_DOTTED = r"(?:[A-Za-z]\.){1,10}[A-Za-z](?![\w'])\.?|[A-HJ-Z]\.(?= [A-Z])"
_LETTER = rf"(?:(?![\u00b2\u00b3\u00b9\u00bc-\u00be\u2070-\u2089\u2150-\u215e]){LETTER})"
_UNICODE_NAME = r"(?:LATIN|GREEK) (?:SMALL|CAPITAL) LETTER (?:FINAL )?(.+)"


class EnglishNormaliser(Normaliser):
    """This serves the `english` front end, and `graphemes` if the language is English."""

    quantities = quantities.EnglishQuantities

    def rules(self, sentence: str) -> Sequence[Rule]:
        is_all_shouted = sentence.isupper() and len(re.findall("[A-Z]{2,}", sentence)) > 1
        # Plain prose is read sooner without compiling the rules for numbers.
        is_prose = re.search(r"""[^a-zA-Z ,.;?!'"]|[A-Z]{2}""", sentence) is None
        first: RegexRules = {
            _ADDRESS: lambda found: self._address(found[1] or found[2]),
            **({} if is_prose else codes.RULES),
            r"(?<=\w\+)(?:Del|DEL)\b": lambda found: "delete",
            r"(?<=\b[A-G])#(?!\w)": lambda found: "sharp",
            r"(?<!\S)\.(?=[a-z]{2}|NET\b)": lambda found: "dot",
        }
        last: RegexRules = {
            _SIMPLE_WORD: lambda found: self._simple_word(found[0]),
            r"(?i:(dr|st))(?![\w'])\.?": _title_or_street,
            _DOTTED: lambda found: _spelled(found[0]),
            rf"{_LETTER}+(?:'{_LETTER}+)*": lambda found: self._in_context(found, is_all_shouted),
        }
        numeric = [] if is_prose else [by_regex(quantities.RULES, plural="other")]
        # Each of the first rules needs a capital, a digit, a mark or a full stop within a word.
        has_code = not is_prose or re.search(r"\.\w", sentence)
        return [*([by_regex(first)] if has_code else []), *numeric, self.by_packs, by_regex(last)]

    def as_words(self, said: str) -> str:
        """A single capital is the name of a letter, and every other word is in lower case."""
        return " ".join(
            each if len(each) == 1 else each.lower() for each in super().as_words(said).split()
        )

    def letter_name(self, letter: str) -> str:
        """Return a name such as `E with acute` or `omega`, unless letters are taken for phones."""
        if self.reading.front_end != "english":
            return super().letter_name(letter)
        name = unicodedata.name(unicodedata.normalize("NFKC", letter)[0], "")
        found = re.fullmatch(_UNICODE_NAME, name.replace("LAMDA", "LAMBDA"))
        return re.sub(r"\S{2,}", lambda word: word[0].lower(), found[1]) if found else letter

    def is_abbreviated(self, before: str, after: str) -> bool:
        last = found[1] if (found := re.search(r"(?<![\w.'])([A-Za-z.]+)$", before)) else ""
        name, earlier = last.lower(), before.removesuffix(last)
        is_label = _last_word(earlier).lower() in (*_NUMBERED, *_BEFORE_LETTERS, "an")
        if re.fullmatch("[A-HJ-Z]", last) and not is_label:
            return True
        if name in _TITLE_OR_STREET and not _follows_a_name(earlier):
            return True
        if re.fullmatch(r"(?:[A-Z]\.)+[A-Z]", last):
            return after.split()[0].lower() not in word_set("the he she it we they i but")
        is_short = "." in name or name in _TITLE_OR_STREET or last in self.pack["months"]
        return is_short and (after[0].islower() or after[0].isdigit())

    def _in_context(self, found: re.Match[str], is_all_shouted: bool) -> str:
        if found[0] == "AM" and _HOURS.intersection(words_before(found.string, found.start(), 1)):
            return "A M"
        # `THE US` is a name, even in a headline.
        is_name = found[0] in ("US", "IT") and words_before(found.string, found.start(), 1) == [
            "the"
        ]
        is_shouted = (is_all_shouted or _is_among_capitals(found)) and not is_name
        return _lone_letter(found, is_shouted) or self._word(found[0], is_shouted)

    def _simple_word(self, written: str) -> str:
        """Read most of any text without a look at endings, humps or neighbours."""
        is_known = english.is_word(written) and written.lower() not in _SPELLED_IN_ANY_CASE
        return written.lower() if is_known and not self.entries else self._word(written)

    def _word(self, written: str, is_shouted: bool = False) -> str:
        stem = re.sub(r"'[sS]$|(?<=[A-Z]{2})s$", "", written)
        ending = "" if stem == written else "'s"
        # Only the English pronouncer can add an ending to a lexicon's entry.
        if self.reading.front_end == "english" and look_up(self.entries, stem):
            return stem + ending
        if _is_spelled(stem, is_shouted):
            return _spelled(stem) + ending
        humps = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", stem)
        if len(humps) > 1 and "".join(humps) == stem and not english.is_word(stem):
            return " ".join(self._word(hump, is_shouted) for hump in humps) + ending
        return written.lower()

    def _address(self, written: str) -> str:
        said = []
        for found in re.finditer(_ADDRESS_PART, written):
            part, is_port = found[0], written[: found.start()].endswith(":")
            if part[0].isdecimal():
                number = numbers.in_pairs if is_port else numbers.said
                said.append(codes.dotted(part) if "." in part else number(part))
            elif part.isalnum():
                is_short = len(part) == 1 or (len(part) == 2 and not english.is_word(part))
                said.append(_spelled(part) if is_short else self._word(part))
            else:
                said.append(symbol_name(part, self.pack) or "")
        return " ".join(said)


def _is_among_capitals(found: re.Match[str]) -> bool:
    """Tell whether an ordinary word beside this one is in capitals too, as in `DO IT now`."""
    if not found[0].isupper():
        return False
    before = found.string[max(0, found.start() - 30) : found.start()].split()[-1:]
    after = found.string[found.end() : found.end() + 30].split()[:1]
    near = (word.strip(".,!?\"'") for word in (*before, *after))
    capitals = (word for word in near if len(word) > 1 and word.isupper())
    return any(english.is_word(word) and not _is_spelled(word, False) for word in capitals)


def _last_word(text: str) -> str:
    return "".join(text[-40:].split()[-1:])


def _follows_a_name(before: str) -> bool:
    """Tell whether a text ends in a name such as `Baker` or `5th`, which is not its first word."""
    last = _last_word(before)
    is_first = before.strip(" \"'(") == last.lstrip("\"'(")
    return last[-1:].isalnum() and (last[0].isdigit() or (last[0].isupper() and not is_first))


def _title_or_street(found: re.Match[str]) -> str:
    before, after = found.string[: found.start()], found.string[found.end() :].lstrip()
    is_title = after[:1].isupper() or (after[:1].isalpha() and not _follows_a_name(before))
    return _TITLE_OR_STREET[found[1].lower()][not is_title]


def _lone_letter(found: re.Match[str], is_shouted: bool) -> str | None:
    """Read `A` as the letter in `plan A`, `A4` and `a, b, c`. Elsewhere it is the article."""
    if found[0] not in ("A", "a"):
        return "A's" if found[0] in ("A's", "a's") else None
    before, after = found.string[: found.start()][-40:], found.string[found.end() :][:40]
    last, following = (
        "".join(words_before(found.string, found.start(), 1)),
        "".join(words_after(found.string, found.end(), 1)),
    )
    is_glued = before[-1:].isdecimal() or not re.match(r" [^-+=<>*/]|-[a-z]{2}|\.\.", after)
    is_listed = (
        len(following) == 1
        and following.isalpha()
        and len(words_after(found.string, found.end(), 2)[-1]) == 1
    )
    is_named = found[0] == "A" and last in _BEFORE_LETTERS
    is_inside = found[0] == "A" and _last_word(before)[-1:].isalnum() and not after[1:2].isupper()
    is_shown = following in _AFTER_LETTERS or last in ("an", "letter", "vitamin")
    is_letter = is_glued or is_listed or is_shown
    return "A" if is_letter or ((is_named or is_inside) and not is_shouted) else None


def _spelled(written: str) -> str:
    return " ".join(letter.upper() for letter in written if letter.isalpha())


def _is_spelled(written: str, is_shouted: bool) -> bool:
    if not (written.isascii() and written.isalpha()) or len(written) == 1:
        return False
    is_acronym, lower = written.isupper() and not is_shouted, written.lower()
    if written in _SPELLED or lower in _SPELLED_IN_ANY_CASE:
        return True
    if len(written) == 2 and written.isupper() and written not in _ALWAYS_WORDS:
        return is_acronym or written not in ("IT", "US", "AH", "HA", "HI", "UH", "UM", "OX", "YO")
    if english.is_word(written) or english.interjection(lower) or english.shortened(lower):
        return False
    if not re.search("[aeiouy]", lower):
        return lower != "nth"
    is_awkward = re.search("[^aeiouy]{3}|^[^aeiouys][^aeiouylrhw]|[aeiou]{3}", lower)
    is_short = len(written) <= 3 or (len(written) <= (6 if is_acronym else 4) and bool(is_awkward))
    return written.isupper() and is_short
