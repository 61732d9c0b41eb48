"""One normaliser turns the sentences of every language into tokens, by the language's packs."""

import re
from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import chain

from pulsewright.speaking.text.document import Traced
from pulsewright.speaking.text.letters import WORD, find_all, match_at, regex_for
from pulsewright.speaking.text.packs.language import Language, language_of
from pulsewright.speaking.text.reading.abbreviations import Abbreviations
from pulsewright.speaking.text.reading.characters import is_symbol, letter_name
from pulsewright.speaking.text.reading.numerals import Numerals
from pulsewright.speaking.text.reading.patterns import Patterns
from pulsewright.speaking.text.reading.place import Place, Rule, Said, Say, by_regex
from pulsewright.speaking.text.reading.quantities import Quantities
from pulsewright.speaking.text.reading.spelling import standard_spelling, standard_text
from pulsewright.speaking.text.reading.tokens import scan
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Lexicon, Token, look_up

ACUTE = "\u0301"
CYRILLIC_VOWELS = "аеёиоуыэюяієї"
# A star or a hash is markup if it opens a line, touches a word or stands in a row of them.
_SIGN = (
    r"(?<=[^*#][ \"(\u00ab])[*#](?![^\W\d]| ?[*#])"
    r"|(?<=\w)\.(?=(?:[a-z0-9-]{1,63}\.){0,4}(?:com|org|net|edu|gov|eu|de|es|fr|it|nl|pl|pt|ru)\b)"
)
_READ_BY_ESPEAK = r"[%&=@$\u00a3\u20ac]|\+(?![\u0400-\u04ff])"
_ELISION = r"[^\W\d_]{1,8}'(?=\d)"
_UNSPELT = r"-?\d+(?:[.,]\d+)?"
_OPENING_MARKS = "\"'(\u00ab\u201e\u00bf\u00a1"
_MOST_WORDS_BACK = 4  # An abbreviation or a pattern with a full stop starts so near to it.


class Normaliser:
    """This normaliser writes numbers and symbols out. It leaves a lexicon's `entries` alone."""

    word = WORD  # What the packs say is divided into such words.
    quantities = Quantities

    def __init__(self, reading: Reading, entries: Lexicon) -> None:
        self.reading, self.entries = reading, entries
        self.language = reading.spoken_language
        self.pack: Language = language_of(self.language, reading.pack)
        self.numerals = Numerals(self.pack, reads_digits=reading.front_end == "espeak")
        self._abbreviations = Abbreviations(self.pack)
        self._patterns, self._quantities = Patterns(self.numerals), self.quantities(self.numerals)
        patterns, quantities, signs = self._patterns, self._quantities, self._quantities.signs
        words: list[Rule] = [self._abbreviations, self._abbreviations.respelling]
        self._pack_rules: list[Rule] = [
            patterns,
            signs.range,
            signs.sign,
            *quantities.rules,
            *words,
        ]
        self._prose_rules: list[Rule] = [patterns, *words]

    def placed_tokens(self, sentence: Traced) -> list[Token]:
        """Return the tokens with their spans, and with the symbols that no rule reads."""
        text = standard_spelling(sentence, self.pack)
        return scan(text, self.rules(text.text), self.entries)

    def sentence_tokens(self, sentence: str) -> list[Token]:
        """Read as a person reads aloud, who passes over symbols that have no usual reading."""
        tokens: list[Token] = []
        for token in self.placed_tokens(Traced.of(sentence)):
            if not self.is_unread_symbol(token.spelling):
                tokens.append(token._replace(span=None))
            elif tokens and token.punctuation:
                tokens[-1] = tokens[-1]._replace(punctuation=token.punctuation)
        return tokens

    def is_unread_symbol(self, spelling: str) -> bool:
        is_row = not spelling.isalpha() and all(map(is_symbol, spelling))
        return is_row and not look_up(self.entries, spelling)

    def letter_name(self, letter: str) -> str:
        """Write a letter so that its name is said."""
        return letter if look_up(self.entries, letter) else letter_name(letter, self.pack)

    def goes_on(self, before: str, after: str) -> bool:
        """Tell whether the sentence continues past a full stop between two pieces of text."""
        last = before.split()[-1].lstrip("\"'([") if before.strip() else ""
        if look_up(self.entries, f"{last}."):
            return True
        text = standard_spelling(Traced.of(f"{before}. {after}"), self.pack)
        stop = int((text.origins[:, 0] <= len(before)).sum())
        words = regex_for(rf"{WORD}|\d+", text.text).finditer(text.text, 0, stop)
        starts = [word.start() for word in words]
        for at in starts[-_MOST_WORDS_BACK:]:
            if (reading := self._reading_of_stop(Place(text.text, at), stop)) is not None:
                end, is_closing = reading
                has_capital = after.lstrip(_OPENING_MARKS)[:1].isupper()
                return end > stop + 1 or not (is_closing and has_capital)
        return self.is_abbreviated(before, after)

    def _reading_of_stop(self, place: Place, stop: int) -> tuple[int, bool] | None:
        """Find the end of what takes in the full stop before `stop`, and whether it may close."""
        readings = chain(self._patterns.readings(place), self._abbreviations.readings(place))
        said, is_closing = next(readings, (None, True))
        if place.is_near_number():
            said = said or self._quantities.price(place) or self._quantities.measure(place)
        return (said.end, is_closing) if said and said.end >= stop else None

    def is_abbreviated(self, before: str, after: str) -> bool:
        """Tell an initial, an ordinal or an abbreviation that no pack lists, in any language."""
        is_short = re.search(r"(?<!\w)\w{1,3}$", before) is not None
        may_count = before[-1:].islower() and not self.pack["abbreviations"]
        if is_short and (after[0].islower() or (may_count and after[0].isdecimal())):
            return True
        is_lone = re.search(r"(?:^|[\s.(])[^\W\d_]$", before) is not None
        is_unit = re.search(r"[\d\u00b0] ?\w$", before) is not None
        return is_lone and ((before[-1].isupper() and not is_unit) or not after[0].isupper())

    def rules(self, sentence: str) -> Sequence[Rule]:
        return self._rules

    @cached_property
    def _rules(self) -> list[Rule]:
        names = self.pack["punctuation"]
        signs = by_regex({_SIGN: lambda found: names.get(found[0])})
        stress_marks = by_regex({r"(?=\+[\u0400-\u04ff])" + self.word: self._written_word})
        return [stress_marks, self.by_packs, signs, by_regex(self.last_rules())]

    def last_rules(self) -> dict[str, Say]:
        return {self.word: self._written_word}

    def by_packs(self, place: Place) -> Said | None:
        """Read by the rules that all languages share. A plain word is left to its front end."""
        is_in_prose = place.text[place.at].isalpha() and not place.is_near_number()
        for rule in self._prose_rules if is_in_prose else self._pack_rules:
            if said := rule(place):
                said = self._quantities.signs.with_unspoken_marks(place, said)
                return said._replace(words=self.as_words(said.words))
        return self._elided(place) if self.pack["prefixes"] else None

    def _elided(self, place: Place) -> Said | None:
        """Join a pack's prefix to the number after its apostrophe, so that `l'8` is `l'otto`."""
        found = match_at(_ELISION, place.text, place.at)
        if not found or found[0].lower() not in self.pack["prefixes"]:
            return None
        after = copy(place)
        after.at = found.end()
        said = self.by_packs(after)
        return said and said._replace(words=found[0] + said.words)

    def as_words(self, said: str) -> str:
        """Contract what a pack says, spell it as text is spelled, and put spaces between words."""
        said = " ".join(said.split())
        for apart, joined in self.pack["contractions"].items():
            said = f" {said} ".replace(f" {apart} ", f" {joined} ").strip()
        said = standard_text(said, self.pack)
        return " ".join(find_all(rf"{self.word}|(?<!\S){_UNSPELT}|\d+|,", said))

    def _written_word(self, found: re.Match[str]) -> str:
        return found[0].replace("+", "")


class EspeakNormaliser(Normaliser):
    """espeak-ng gets words. Only digits and symbols that have none in the packs are left to it."""

    word = rf"{WORD}(?:-{WORD}){{0,5}}"

    def is_unread_symbol(self, spelling: str) -> bool:
        return super().is_unread_symbol(spelling) and not re.fullmatch(_READ_BY_ESPEAK, spelling)

    def letter_name(self, letter: str) -> str:
        return self.pack["letters"].get(letter.lower(), letter)

    def last_rules(self) -> dict[str, Say]:
        return {_READ_BY_ESPEAK: lambda found: found[0], **super().last_rules()}

    def _written_word(self, found: re.Match[str]) -> str:
        """Keep `a-t-il` whole unless the lexicon has a part, and write `вол+ос` with an accent."""
        written = re.sub(rf"(?i)\+([{CYRILLIC_VOWELS}])", rf"\1{ACUTE}", found[0]).replace("+", "")
        parts = written.split("-")
        return " ".join(parts) if any(look_up(self.entries, part) for part in parts) else written
