"""This module finds what a voice from a corpus will be unable to say well, and the cure for it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from pulsewright.building.corpus.manifest import Entry, Gap
from pulsewright.building.corpus.utterances.inspection import Inspected
from pulsewright.speaking.text import coverage
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.text.languages import is_english
from pulsewright.speaking.text.packs.language import Language, language_of
from pulsewright.speaking.text.pronunciation.heard import alphabet_of
from pulsewright.speaking.text.starter import as_yaml
from pulsewright.speaking.text.words import Token, bare
from pulsewright.speaking.voice.data import VoiceData

# So many sounds with their words fill three lines of a screen.
_MOST_NAMED = 15
# These words have the sounds of English that its numbers and names lack, or have too seldom.
_ENGLISH_WORDS = "measure boy thing church judge shoe book house yes this bird".split()
_NUMBER_RULES = """\
numbers:
  cardinal:
    0: zero
    1: one    # and so on, up to 19
    20: twenty[ >>]    # and so on, up to 90
    100: << hundred[ >>]
    1000: << thousand[ >>]"""
_IN_A_PACK = "Write the language's own words in these lines of a pack:"


def find_gaps(
    front_end: FrontEnd, training: list[Entry], inspected: list[Inspected], base: VoiceData | None
) -> list[Gap]:
    if not training:
        return []
    gaps = [*_unrecorded(front_end, training, inspected, base)]
    if not is_english(front_end.language):
        texts = [entry.text for entry in training if entry.text]
        gaps += [*_wordless_numbers(front_end), *_nameless_symbols(front_end, texts)]
    return gaps


def _unrecorded(
    front_end: FrontEnd, training: list[Entry], inspected: list[Inspected], base: VoiceData | None
) -> Iterator[Gap]:
    lacking = _examples_of_phones(front_end)
    # The user has heard of a sound that their own pack gives a stand-in.
    shipped = language_of(front_end.language)["stand-ins"]
    known = {phone for phone, _ in front_end.normaliser.pack["stand-ins"].items() - shipped.items()}
    if base:
        alphabet = alphabet_of(front_end.reading, lacking)
        if alphabet == alphabet_of(base.reading, base.model.phones):
            known.update(base.model.phones)
    lacking = {phone: word for phone, word in lacking.items() if phone not in known}
    for phone in _recorded_phones(front_end, training, inspected):
        lacking.pop(phone, None)
        if not lacking:
            return
    kind = "letters" if front_end.reading.front_end == "graphemes" else "sounds"
    named = [phone if phone == word else f"{phone} ({word})" for phone, word in lacking.items()]
    more = f" and {len(named) - _MOST_NAMED} more" if len(named) > _MOST_NAMED else ""
    problem = f"No recording has these {kind}, so the nearest will be said instead"
    cure = "Record a few sentences with each, or name its `stand-ins` in a pack."
    yield Gap(kind, [*lacking], f"{problem}: {', '.join(named[:_MOST_NAMED])}{more}.", cure)


def _examples_of_phones(front_end: FrontEnd) -> dict[str, str]:
    """Return the language's phones, each with a word that has it, or else with its letter."""
    language, name = front_end.normaliser.pack, front_end.reading.front_end
    everyday, rarer = coverage.everyday_words(language), coverage.rarer_words(language)
    letters = coverage.letters_of(language)
    if name == "english":
        everyday, rarer, letters = _ENGLISH_WORDS + everyday, [], []
    elif name == "lexicon":
        everyday, rarer, letters = [], [*front_end.lexicon], []
    # A unit in Latin letters says nothing of the sounds of a language in another script.
    own = {*letters}
    everyday, rarer = (
        [word for word in words if not own or own.issuperset(word)] for words in (everyday, rarer)
    )
    if name == "espeak":  # It would say the name of a vowel sign, in sounds that no word has.
        letters = [letter for letter in letters if letter.isalpha()]
    examples: dict[str, str] = {}
    for words, fewest in ((everyday, 1), (rarer, coverage.FEWEST_NAMES), (letters, 1)):
        having = defaultdict(list)
        for word in words:
            for phone in dict.fromkeys(_phones(front_end, word)):
                having[phone].append(word)
        for phone, some in having.items():
            if len(some) >= fewest:
                examples.setdefault(phone, some[0] if words is everyday else min(some, key=len))
    return examples


def _phones(front_end: FrontEnd, spelling: str) -> list[str]:
    return [
        phone for word in front_end.pronouncer.words([Token(spelling)]) for phone in word.phones
    ]


def _recorded_phones(
    front_end: FrontEnd, training: list[Entry], inspected: list[Inspected]
) -> Iterator[str]:
    """Yield the phones of each sentence in turn, so that a rich corpus need not be read whole."""
    labels = {each.clip.id: each.labels for each in inspected}
    for entry in training:
        if entry.labels and (facts := labels[entry.id]):
            yield from (bare(front_end.pronouncer.own_phone(phone)) for phone in facts.phones)
        else:
            yield from (phone for word in front_end.read(entry.text or "") for phone in word.phones)


def _wordless_numbers(front_end: FrontEnd) -> Iterator[Gap]:
    language = front_end.normaliser.pack
    wordless = [str(digit) for digit in range(10) if not language.number(digit)]
    if digits := [each for each in wordless if not coverage.is_pronounced(front_end, each)]:
        problem = f"The language has no words for the digits {' '.join(digits)}."
        yield Gap("numbers", digits, problem, _IN_A_PACK, _NUMBER_RULES)
    elif wordless and front_end.reading.front_end == "espeak":
        return  # espeak-ng then reads whole numbers by itself.
    elif (number := coverage.first_wordless_number(language, least=10)) is not None:
        problem = f"No rule says {number}, so such numbers will be read digit by digit."
        yield Gap("numbers", [str(number)], problem, _IN_A_PACK, _NUMBER_RULES)
    elif front_end.reading.front_end != "espeak":
        yield from _wordless_signs(language)


def _wordless_signs(language: Language) -> Iterator[Gap]:
    phrases = language["phrases"]
    missing = [] if phrases.get("minus") else ["minus"]
    if not (phrases.get("point") or phrases.get("comma")):
        missing.append("comma" if language["separators"].get("decimal") == "," else "point")
    if missing:
        problem = f"The language has no word for the {' or the '.join(missing)} of a number."
        lines = _lines("phrases", zip(missing, missing, strict=True))
        yield Gap("signs", missing, problem, _IN_A_PACK, lines)


def _nameless_symbols(front_end: FrontEnd, texts: Sequence[str]) -> Iterator[Gap]:
    if sections := coverage.nameless_symbols(front_end, texts):
        symbols = [symbol for names in sections.values() for symbol in names]
        lines = "\n".join(_lines(section, names.items()) for section, names in sections.items())
        problem = f"The language has no names for {' '.join(symbols)}."
        yield Gap("symbols", symbols, problem, _IN_A_PACK, lines)


def _lines(section: str, entries: Iterable[tuple[str, str]]) -> str:
    return "\n".join([f"{section}:", *(f"  {as_yaml(key)}: {name}" for key, name in entries)])
