"""From text to the labels of one utterance after another."""

import unicodedata
import warnings
from collections.abc import Collection, Iterable, Iterator

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.engine.edges import ParagraphStart
from pulsewright.labels.labelfile import Labels
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.labelling import label_words
from pulsewright.text.pauses import PauseModel
from pulsewright.text.phrasing import utterances, with_pauses
from pulsewright.text.script import has_digits, has_han
from pulsewright.text.words import Syllable, Token, Word

MAX_WORD_LETTERS = 200
_SHOWN = 8


class Reader:
    """Reads one text. What it has to leave out or change, it warns of once, at the end."""

    def __init__(
        self,
        front_end: FrontEnd,
        heard: Collection[str] | None,
        source: object,
        pauses: PauseModel | None = None,
    ) -> None:
        """`heard` are the phones that the voice knows, and `pauses` its speaker's."""
        self._front_end, self._source, self._pauses = front_end, source, pauses
        self._is_new_paragraph = False
        self._heard = None if heard is None else set(heard)
        self._unread: dict[str, None] = {}
        self._unheard: dict[str, None] = {}
        self._cure = ""

    def labels(self, pieces: Iterable[str]) -> Iterator[Labels]:
        for words in self.sentences(pieces):
            for utterance in utterances(words):
                kind = ParagraphStart if self._is_new_paragraph else Labels
                self._is_new_paragraph = False
                yield kind(label_words(utterance, self._front_end.reading))

    def sentences(self, pieces: Iterable[str]) -> Iterator[list[Word]]:
        """Each sentence's words, with their pauses. Raises `InputError` if there are none."""
        has_text = has_words = False
        last_line = 0
        for sentence in self._front_end.sentences(pieces, self._source):
            tokens = self._front_end.sentence_tokens(sentence.text)
            words = self._front_end.words([*self._readable(tokens)])
            self._is_new_paragraph |= has_words and sentence.line > last_line + 1
            last_line = sentence.line + sentence.text.count("\n")
            has_text, has_words = True, has_words or bool(words)
            if words:
                yield with_pauses([self._in_heard_phones(word) for word in words], self._pauses)
        if not has_text:
            raise InputError(f"{self._source} is empty. Give some words to say.")
        if not has_words:
            cause = f"cannot read {_shown(self._unread)}" if self._unread else "finds no words"
            problem = f"has nothing to pronounce: the voice {cause} in it.{self._cure}"
            raise InputError(f"{self._source} {problem}")
        for found, problem in (
            (self._unread, f"cannot read {{}}, and leaves it out.{self._cure}"),
            (self._unheard, "never heard {}, and says something else instead."),
        ):
            if found:
                message = f"{self._source}: this voice {problem.format(_shown(found))}"
                warnings.warn(message, InputWarning, stacklevel=4)

    def _readable(self, tokens: list[Token]) -> Iterator[Token]:
        """Tokens that cannot be read lose their spelling, and so keep only their punctuation."""
        for token in tokens:
            spelling = token.spelling
            if not self._can_say(spelling):
                _note(self._unread, spelling)
                if has_han(spelling):
                    self._cure = f" {self._front_end.cure_for(spelling)}"
                spelling = ""
            while len(spelling) > MAX_WORD_LETTERS:
                yield Token(spelling[:MAX_WORD_LETTERS])
                spelling = spelling[MAX_WORD_LETTERS:]
            yield token._replace(spelling=spelling)

    def _can_say(self, spelling: str) -> bool:
        """A voice that takes letters for sounds says those that it heard, and no other script."""
        can_read = self._front_end.can_read(spelling)
        if self._heard is None or self._front_end.reading.front_end != "graphemes":
            return can_read
        phones = self._front_end.pronounce([Token(spelling)])[0][0]
        known = [self._nearest(phone) in self._heard for phone in phones]
        return any(known) if can_read else all(known) and not has_digits(spelling)

    def _in_heard_phones(self, word: Word) -> Word:
        if self._heard is None or self._heard.issuperset(word.phones):
            return word
        for phone in set(map(self._nearest, word.phones)) - self._heard:
            _note(self._unheard, phone)
        syllables = tuple(
            Syllable(tuple(map(self._nearest, phones)), vowel and self._nearest(vowel), stress)
            for phones, vowel, stress in word.pronunciations[0]
        )
        return word._replace(pronunciations=(syllables,))

    def _nearest(self, phone: str) -> str:
        """A phone that was never heard may have been, by another name or without its accent."""
        if not self._heard or phone in self._heard:
            return phone
        letters = unicodedata.normalize("NFD", phone)
        base = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Lm"))
        others = (self._front_end.former_name(phone), base)
        return next((other for other in others if other in self._heard), phone)


def _note(found: dict[str, None], name: str) -> None:
    if len(found) <= _SHOWN:
        found[name[:20]] = None


def _shown(found: Collection[str]) -> str:
    return ", ".join(map(repr, sorted(found)[:_SHOWN])) + " and more" * (len(found) > _SHOWN)
