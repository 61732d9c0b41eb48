"""From a document to the words of one sentence after another."""

import unicodedata
import warnings
from collections.abc import Collection, Iterable, Iterator
from functools import partial

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.engine.utterances import Phraser, Sentence, Utterance
from pulsewright.text.document import Document, plain_document
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.naming import Namer, Verbosity
from pulsewright.text.pauses import PauseModel
from pulsewright.text.phonetic import read_phones
from pulsewright.text.phrasing import with_pauses
from pulsewright.text.script import has_digits, has_han
from pulsewright.text.sentences import starts_paragraph
from pulsewright.text.traced import Traced
from pulsewright.text.words import Syllable, Token, Word
from pulsewright.text.written import written_words

MAX_WORD_LETTERS = 200
_SHOWN = 8
_USUAL = Verbosity()


class NoWordsError(InputError):
    """A text is empty, or has nothing that the voice can say."""


class UnreadWordsError(NoWordsError):
    """A text has letters or digits, but the voice can read none of them."""


class Reader:
    """Reads one text. What it has to leave out or change, it warns of once, at the end."""

    def __init__(
        self,
        front_end: FrontEnd,
        heard: Collection[str] | None,
        source: object,
        pauses: PauseModel | None = None,
        verbosity: Verbosity = _USUAL,
    ) -> None:
        """`heard` are the phones that the voice knows, and `pauses` its speaker's."""
        self._front_end, self._source, self._pauses = front_end, source, pauses
        self._verbosity = verbosity
        self._heard = None if heard is None else set(heard)
        self.read_phones = partial(read_phones, front_end, self._heard)
        self._unread: dict[str, None] = {}
        self._unheard: dict[str, None] = {}
        self._cure = ""
        self.warnings: list[str] = []
        """What it has warned of, for a caller whose user does not see Python's warnings."""

    def plain(self, pieces: Iterable[str]) -> Document:
        return plain_document(pieces, self.read_phones)

    def sentences(self, pieces: Iterable[str]) -> Iterator[list[Word]]:
        """Each sentence's words, with their pauses. Raises `NoWordsError` if there are none."""
        return (with_pauses(each.words, self._pauses) for each in self._read(self.plain(pieces)))

    def utterances(self, document: Document) -> Iterator[Utterance]:
        phraser = Phraser(document.cues, self._front_end.reading, self._pauses)
        return phraser.utterances(self._read(document))

    def _read(self, document: Document) -> Iterator[Sentence]:
        namer = Namer(self._front_end, document, self._verbosity, self._can_say)
        has_text = has_words = is_new_paragraph = False
        for gap, text in self._cut(document):
            words = self._words([*self._readable(namer.tokens(text))])
            is_new_paragraph |= has_words and starts_paragraph(gap)
            has_text, has_words = True, has_words or bool(words)
            if words:
                spans = [*dict.fromkeys(word.span for word in words if word.span)]
                written = written_words(text, spans, document.literals)
                yield Sentence(words, {each.span: each for each in written}, is_new_paragraph)
                is_new_paragraph = False
        self._report(has_text=has_text, has_words=has_words)

    def _cut(self, document: Document) -> Iterator[tuple[str, Traced]]:
        """Each sentence, after the space before it."""
        held, offset = Traced.of(""), 0

        def pieces() -> Iterator[str]:
            nonlocal held
            for block in document.blocks:
                held = Traced.joined([held, block])
                yield block.text

        # Someone who cannot see a refusal is better served by an endless sentence.
        source = None if self._verbosity.unreadable else self._source
        for _, text, start in self._front_end.sentences(pieces(), source):
            first, stop = start - offset, start - offset + len(text)
            yield held.text[:first], held[first:stop]
            held, offset = held[stop:], offset + stop

    def _words(self, tokens: list[Token]) -> list[Word]:
        words = self._front_end.words(tokens)
        said = {word.spelling for word in words}
        for token in tokens:
            if token.spelling and token.spelling not in said:
                _note(self._unread, token.spelling)
        return [*map(self._in_heard_phones, words)]

    def _report(self, *, has_text: bool, has_words: bool) -> None:
        if not has_text:
            raise NoWordsError(f"{self._source} is empty. Give some words to say.")
        if not has_words:
            cause = f"cannot read {_shown(self._unread)}" if self._unread else "finds no words"
            problem = f"has nothing to pronounce: the voice {cause} in it.{self._cure}"
            has_letters = any(map(str.isalnum, "".join(self._unread)))
            raise (UnreadWordsError if has_letters else NoWordsError)(f"{self._source} {problem}")
        for found, problem in (
            (self._unread, f"cannot read {{}}, and leaves it out.{self._cure}"),
            (self._unheard, "never heard {}, and says something else instead."),
        ):
            if found:
                message = f"{self._source}: this voice {problem.format(_shown(found))}"
                self.warnings.append(message)
                warnings.warn(message, InputWarning, stacklevel=4)

    def _readable(self, tokens: list[Token]) -> Iterator[Token]:
        """Tokens that cannot be read lose their spelling, and so keep only their punctuation."""
        for token in tokens:
            spelling = token.spelling
            if spelling and not token.phones and not self._can_say(spelling):
                _note(self._unread, spelling)
                if has_han(spelling):
                    self._cure = f" {self._front_end.cure_for(spelling)}"
                spelling = ""
            while len(spelling) > MAX_WORD_LETTERS and not token.phones:
                yield Token(spelling[:MAX_WORD_LETTERS], span=token.span)
                spelling = spelling[MAX_WORD_LETTERS:]
            yield token._replace(spelling=spelling)

    def _can_say(self, spelling: str) -> bool:
        """A voice that takes letters for sounds says those that it heard, and no other script."""
        if self._front_end.is_unread_symbol(spelling):
            return False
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
