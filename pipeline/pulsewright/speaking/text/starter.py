"""A new pack is a form to fill in. As it is written, it changes no reading and passes its test."""

import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import yaml

from pulsewright.base.digest import digest
from pulsewright.speaking.text import coverage
from pulsewright.speaking.text.frontend import FrontEnd, make_front_end
from pulsewright.speaking.text.languages import is_english, locale_of
from pulsewright.speaking.text.packs.checking import FORMAT
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.reading.characters import letter_name
from pulsewright.speaking.text.settings import Reading

_SEAL = "# By this mark, `language new` knows whether the file has been edited: "
_INTRODUCTION = """\
# This language pack teaches a voice to read. docs/packs.md describes every section.
#
# A line that starts with # is a note. An indented line with # is an entry that is not yet in use:
# take away its "# ", and write your own words in place of the English ones. Fill in what you need,
# and leave the rest. After each change, run `pulsewright language test` on this file."""
_HOW_NUMBERS_COMPOSE = """\
# A rule holds from its number up to the next rule. `>>` says the rest, which is the 5 of 25.
# `<<` says how many tens, hundreds or thousands there are, which is the 2 of 200. What stands in
# [ ] is left out if the rest is 0. So `20: twenty[ >>]` says every number from 20 to 29.
# Add a rule wherever a word is irregular. If 20 changes before a digit, give 21 a rule such as
# `21: twenty-and->>`. If your language counts in lakhs, add `100000: << lakh[ >>]`."""
_SMALL = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
_SMALL += "fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_CARDINALS = {
    **dict(enumerate(_SMALL.split())),
    **{10 * tens: f"{word}[ >>]" for tens, word in enumerate(_TENS.split(), start=2)},
    100: "<< hundred[ >>]",
    1000: "<< thousand[ >>]",
    1000000: "<< million[ >>]",
}
_ORDINALS = {1: "first", 2: "second", 3: "third", 4: "=%cardinal=th"}
_MONTHS = "January February March April May June July August September October November December"
_PHRASES = {"minus": "minus", "plus": "plus", "point": "point", "comma": "comma", "range": "to"}
_KEYS = ("space", "enter", "tab", "backspace", "delete", "escape", "shift", "capital")
_PUNCTUATION = {".": "full stop", ",": "comma", "?": "question mark", "!": "exclamation mark"}
_DATE = '{written: "{day}/{month}/{year}", said: "{day} {month:month} {year}"}'
_EXAMPLES = "7|25|1999|-4|3{point}5|10-15|50%|12 km|€20|15/03/2024|9:30|2 + 2 = 4".split("|")


def starting_pack(code: str, texts: Sequence[str] = ()) -> str:
    """Return the text of a new pack. Its letters are those of `texts`, or else of CLDR's names."""
    front_end = make_front_end(Reading("english" if is_english(code) else "graphemes", code))
    language = front_end.normaliser.pack
    letters = sorted(coverage.letters_in(texts)) or coverage.letters_of(language)
    source = "with Unicode's CLDR" if locale_of(code) else "which Unicode's CLDR does not know"
    parts = [
        f"{_INTRODUCTION}\nformat: {FORMAT}\nlanguage: {as_yaml(code)}",
        f"# These examples show how a voice now reads this language, {source}.\n"
        "# Correct the words on the right, and then add entries below until the test passes.\n"
        + "\n".join(["examples:", *_examples(front_end)]),
        _numbers(language),
        *_quantities(front_end, texts),
        *_words(),
        *_screen_reader(language, letters),
        *_sounds(),
    ]
    body = "\n\n".join(parts) + "\n\n"
    return f"{body}{_SEAL}{digest(body)}\n"


def is_unedited(path: Path) -> bool:
    """Tell whether a file is a new pack, just as it was written."""
    body, _, mark = path.read_text("utf-8", errors="replace").rpartition(_SEAL)
    return mark.strip() == digest(body)


def as_yaml(text: str) -> str:
    """Write a text so that any reader of YAML takes it for that text, even if it is `no`."""
    # A mark without its letter would seem to sit on the space before it.
    style = "'" if text and unicodedata.category(text[0])[0] == "M" else None
    written = yaml.safe_dump(text, allow_unicode=True, default_style=style, width=sys.maxsize)
    return written.removesuffix("...\n").strip()


def _examples(front_end: FrontEnd) -> Iterator[str]:
    point = front_end.normaliser.pack["separators"].get("decimal", ".")
    for written in (example.format(point=point) for example in _EXAMPLES):
        said = " ".join(token.spelling for token in front_end.tokens(written))
        yield f"  {as_yaml(written)}: {as_yaml(said)}"


def _numbers(language: Language) -> str:
    sets: dict[str, Mapping[int, str]] = {}
    note = "# The language can count already. A rule that you write here replaces that number's."
    if coverage.first_wordless_number(language) is not None:
        sets["cardinal"] = _CARDINALS
        note = (
            "# The language has no words for numbers yet, so start here, with `cardinal:` itself."
        )
    else:
        sets[language.rule_set("cardinal") or "cardinal"] = {1: language.number(1) or ""}
    if not language.rule_sets("ordinal"):
        sets["ordinal"] = _ORDINALS | {4: f"=%{next(iter(sets))}=th"}
    if not language.rule_sets("month"):
        sets["month"] = dict(enumerate(_MONTHS.split(), start=1))
    lines = [note, _HOW_NUMBERS_COMPOSE, "numbers:"]
    for name, rules in sets.items():
        lines += [f"  # {name}:", *(f"    # {n}: {as_yaml(rule)}" for n, rule in rules.items())]
    return "\n".join(lines)


def _quantities(front_end: FrontEnd, texts: Sequence[str]) -> Iterator[str]:
    language = front_end.normaliser.pack
    phrases = {name: language["phrases"].get(name, word) for name, word in _PHRASES.items()}
    yield _section(
        "phrases", "These are said for the signs of -4, +4, 3.5, 3,5 and 10-15.", phrases
    )
    nameless = coverage.nameless_symbols(front_end, texts)
    for section, note, usual in (
        ("units", "A unit has its singular and its plural, or one form.", {"km": "kilometre"}),
        ("currencies", "A currency is named in the same way.", {"£": "pound, pounds"}),
        ("symbols", "A symbol is said wherever it stands.", {"\u00d7": "times"}),
    ):
        if own := nameless.get(section):
            note += f" These have no name yet: {' '.join(own)}"
        yield _section(section, note, own or usual)
    yield f"# A pattern reads a date, a time or any other fixed form.\npatterns:\n  # - {_DATE}"


def _words() -> Iterator[str]:
    yield _section("abbreviations", "Their full stop ends no sentence.", {"Dr.": "doctor"})
    yield _section("words", "Spell a loan word as it is said.", {"email": "imeil"})
    note = (
        "Those words, and numbers, are also found with these endings. Say how each is then spelled."
    )
    yield _section("suffixes", note, {"s": "s"})
    note = "Where there are two ways to write the same, the first is read as the second."
    yield _section("spellings", note, {"æ": "ae"})


def _screen_reader(language: Language, letters: Iterable[str]) -> Iterator[str]:
    names = {letter: letter_name(letter, language) for letter in letters}
    note = "A letter is called this when it is spelled out. Correct the names that are wrong."
    yield _section("letters", note, names or {"b": "bee"})
    for section, note, usual in (
        ("keys", "A screen reader says these names for keys.", {key: key for key in _KEYS}),
        ("punctuation", "It says these names for marks.", _PUNCTUATION),
    ):
        yield _section(section, note, {k: language[section].get(k, v) for k, v in usual.items()})


def _sounds() -> Iterator[str]:
    yield (
        "# These rules give letters their sounds. With any of them, a build reads the language by\n"
        "# its letters, even if espeak-ng has it.\n"
        'sounds:\n  # - {letters: ph, said: f}\n  # - {letters: c, said: s, before: "e, i"}'
    )
    note = "A voice says the second sound for the first, if it never heard that one."
    yield _section("stand-ins", note, {"f": "p"})


def _section(name: str, note: str, entries: Mapping[str, str]) -> str:
    lines = (f"  # {as_yaml(key)}: {as_yaml(value)}" for key, value in entries.items())
    return "\n".join([f"# {note}", f"{name}:", *lines])
