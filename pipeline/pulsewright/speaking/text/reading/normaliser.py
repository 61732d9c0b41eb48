"""A normaliser turns a sentence into tokens. These are the two for languages other than English."""

import re

from pulsewright.speaking.text.document import Traced
from pulsewright.speaking.text.languages import WORD, locale_of
from pulsewright.speaking.text.reading.characters import is_symbol, letter_name, sign_name
from pulsewright.speaking.text.reading.numerals import Numerals
from pulsewright.speaking.text.reading.spelling import standard_spelling
from pulsewright.speaking.text.reading.tokens import Rules, scan
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Lexicon, Token, look_up

ACUTE = "\u0301"
CYRILLIC_VOWELS = "аеёиоуыэюяієї"
# A star or a hash is markup if it opens a line, touches a word or stands in a row of them.
_SIGN = (
    r"(?<=[^*#][ \"(\u00ab])[*#](?![^\W\d]| ?[*#])|[&=@]|\+(?![\u0400-\u04ff])"
    r"|(?<=\w)\.(?=(?:[a-z0-9-]{1,63}\.){0,4}(?:com|org|net|edu|gov|eu|de|es|fr|it|nl|pl|pt|ru)\b)"
)
_READ_BY_ESPEAK = r"[%&=@$\u00a3\u20ac]|\+(?![\u0400-\u04ff])"


class Normaliser:
    """This normaliser writes numbers and symbols out. It leaves a lexicon's `entries` alone."""

    def __init__(self, reading: Reading, entries: Lexicon) -> None:
        self.reading, self.entries = reading, entries
        self.language = reading.language or ("en" if reading.front_end == "english" else None)

    def placed_tokens(self, sentence: Traced) -> list[Token]:
        """Return the tokens with their spans, and with the symbols that no rule reads."""
        text = standard_spelling(sentence, self.language)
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
        return all(map(is_symbol, spelling)) and not look_up(self.entries, spelling)

    def letter_name(self, letter: str) -> str:
        """Write a letter so that its name is said."""
        return letter if look_up(self.entries, letter) else letter_name(letter, self.language)

    def goes_on(self, before: str, after: str) -> bool:
        """Tell whether the sentence continues past a full stop between two pieces of text."""
        last = before.split()[-1].lstrip("\"'([") if before.strip() else ""
        return bool(look_up(self.entries, f"{last}.")) or self.is_abbreviation(before, after)

    def is_abbreviation(self, before: str, after: str) -> bool:
        """Take a lone letter for an initial or an abbreviation, which holds in any language."""
        is_lone = re.search(r"(?:^|[\s.(])[^\W\d_]$", before) is not None
        return is_lone and (before[-1].isupper() or not after[0].isupper())

    def rules(self, sentence: str) -> Rules:
        return Numerals(self.language).rules() | {
            _SIGN: lambda found: sign_name(found[0], self.language),
            "[%€£]": self._measure,
            WORD: lambda found: found[0].replace("+", ""),
        }

    def _measure(self, found: re.Match[str]) -> str | None:
        """Return CLDR's name for a symbol, in the form that agrees with the number before it."""
        if (locale := locale_of(self.language)) is None:
            return None
        before = re.search(r"(\d{1,12})([.,]\d+)? ?$", found.string[: found.start()][-30:])
        name = locale.measure(found[0], 5 if not before else None if before[2] else int(before[1]))
        return " ".join(re.findall(WORD, name)) or None


class EspeakNormaliser(Normaliser):
    """This normaliser leaves whole numbers, letters and some symbols for espeak-ng to read."""

    def is_unread_symbol(self, spelling: str) -> bool:
        return super().is_unread_symbol(spelling) and not re.fullmatch(_READ_BY_ESPEAK, spelling)

    def letter_name(self, letter: str) -> str:
        return letter

    def rules(self, sentence: str) -> Rules:
        return Numerals(self.language, keeps_digits=True).rules() | {
            _SIGN: lambda found: sign_name(found[0], self.language),
            _READ_BY_ESPEAK: lambda found: found[0],
            rf"{WORD}(?:-{WORD}){{0,5}}": self._compound,
        }

    def _compound(self, found: re.Match[str]) -> str:
        """Keep `a-t-il` whole unless the lexicon has a part, and write `вол+ос` with an accent."""
        written = re.sub(rf"(?i)\+([{CYRILLIC_VOWELS}])", rf"\1{ACUTE}", found[0]).replace("+", "")
        parts = written.split("-")
        return " ".join(parts) if any(look_up(self.entries, part) for part in parts) else written
