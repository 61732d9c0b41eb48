"""From a document to the words of one sentence after another."""

import warnings
from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.markup.document import Break, Cue, Document, plain_document
from pulsewright.speaking.text.markup.stripping import is_open
from pulsewright.speaking.text.phrasing.labelling import label_phones
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.phrasing.phrases import with_pauses
from pulsewright.speaking.text.phrasing.utterances import Phraser, Sentence, Utterance
from pulsewright.speaking.text.pronunciation.foreign import ForeignReader, is_same_language
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.heard import HeardPhones
from pulsewright.speaking.text.pronunciation.phonetic import read_phones
from pulsewright.speaking.text.reading.naming import Namer, Verbosity
from pulsewright.speaking.text.reading.written import written_words
from pulsewright.speaking.text.script import has_han
from pulsewright.speaking.text.sentences.splitting import starts_paragraph
from pulsewright.speaking.text.traced import Traced
from pulsewright.speaking.text.words import Syllable, Token, Word

MAX_WORD_LETTERS = 200
_SHOWN = 8
_USUAL = Verbosity()


class NoWordsError(InputError):
    """A text is empty, or has nothing that the voice can say."""


class UnreadWordsError(NoWordsError):
    """A text has letters or digits, but the voice can read none of them."""


@dataclass(frozen=True)
class TextReader:
    """Turns text into labelled utterances for one voice. Threads may share it."""

    front_end: FrontEnd
    phones: Collection[str] | None = None
    pauses: PauseModel | None = None
    pitch_hz: float = 150.0
    phone_aliases: Mapping[str, str] = field(default_factory=dict)

    def read(
        self,
        pieces: Iterable[str],
        source: object = "The text",
        *,
        is_ssml: bool = False,
        continues: bool = False,
        notes: list[str] | None = None,
    ) -> Iterator[Utterance]:
        """Read plain text or SSML, which may arrive in pieces of any size."""
        if is_ssml:
            text = ""
            for piece in pieces:
                if len(text := text + piece) > 1_000_000:
                    raise InputError(f"{source}: SSML may have 1,000,000 characters. Divide it.")
            document, passed_over = self.ssml_document(text)
            if passed_over:
                shown = ", ".join(passed_over[:_SHOWN]) + " and more" * (len(passed_over) > _SHOWN)
                message = f"{source}: passed over {shown}, which this voice cannot follow."
                warnings.warn(message, InputWarning, stacklevel=4)
        else:
            document = plain_document(pieces, partial(read_phones, self.front_end, self.phones))
        if continues:
            document.cues.insert(0, Cue(0, Break(0.3)))
        return self.utterances(document, source, notes=notes)

    def ssml_document(self, text: str) -> tuple[Document, list[str]]:
        """Return the document that SSML describes, and what was passed over in it."""
        from pulsewright.speaking.text.markup.ssml import read_ssml

        phones = partial(read_phones, self.front_end, self.phones)
        return read_ssml(text, phones, self.pitch_hz, self.front_end.language)

    def utterances(
        self,
        document: Document,
        source: object = "The text",
        verbosity: Verbosity = _USUAL,
        notes: list[str] | None = None,
    ) -> Iterator[Utterance]:
        """Yield the utterances of a document."""
        reader = Reader(self.front_end, self.phones, source, self.pauses, verbosity)
        yield from reader.utterances(document)
        if notes is not None:
            notes += reader.warnings

    def finished_length(self, text: str) -> int:
        """Return how much of a plain text that is still arriving can be spoken already."""
        length = self.front_end.finished_length(text)
        return length if length > 400 or not is_open(text[:length]) else 0

    def check_sentences(self, pieces: Iterable[str], source: object) -> None:
        """Raise at once the error that an overlong sentence would raise when it is reached."""
        blocks = plain_document(pieces, lambda _: None).blocks
        deque(self.front_end.sentences((block.text for block in blocks), source), maxlen=0)

    def label_bare_phones(self, labels: Labels) -> Labels:
        """Return full-context labels for a label file that has only phones."""
        return label_phones(labels, [], self.front_end)[0]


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
        self._heard = None if heard is None else HeardPhones(front_end, heard)
        self.read_phones = partial(read_phones, front_end, heard)
        self._foreign: dict[str, ForeignReader] = {}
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
        has_text = has_words = is_new_paragraph = False
        for gap, text in self._cut(document):
            words = self._words([*self._readable(self._tokens(document, text))])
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

    def _tokens(self, document: Document, sentence: Traced) -> list[Token]:
        """Read the sentence in each of its languages, and keep each token from its own."""
        offsets = sentence.origins[:, 0].tolist() if document.languages else [0]
        tokens: list[Token] = []
        for language in dict.fromkeys(map(document.language_at, offsets)):
            foreign = self._foreign_reader(language)
            front_end = foreign.front_end if foreign else self._front_end
            can_say = foreign.can_say if foreign else self._can_say
            found = Namer(front_end, document, self._verbosity, can_say).tokens(sentence)
            own = [token for token in found if document.language_at(_start(token)) == language]
            tokens += foreign.with_phones(own) if foreign else own
        return sorted(tokens, key=_start) if document.languages else tokens

    def _foreign_reader(self, language: str | None) -> ForeignReader | None:
        if language is None or self._heard is None:
            return None
        if language not in self._foreign:
            reader = ForeignReader(self._front_end, language, self._heard, self._can_say)
            self._foreign[language] = reader
        return self._foreign[language]

    def _words(self, tokens: list[Token]) -> list[Word]:
        words = self._front_end.words([*map(self._with_entry_heard, tokens)])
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
        own = self._front_end.language
        unspoken = dict.fromkeys(c for c in self._foreign if own and not is_same_language(c, own))
        for found, problem in (
            (unspoken, "does not speak {}, and says it with the sounds of its own language."),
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
        if self._front_end.is_unread_symbol(spelling):
            return False
        if self._heard is None:
            return self._front_end.can_read(spelling)
        return self._front_end.can_say(spelling, self._heard.has)

    def _with_entry_heard(self, token: Token) -> Token:
        """A lexicon may be in other symbols than those that the voice learned from."""
        listed = self._front_end.listed(token.spelling)
        # English entries were converted when they were read.
        if token.phones or not listed or self._front_end.reading.front_end == "english":
            return token
        if self._heard is None or not (unheard := self._heard.unheard(listed[0])):
            return token
        for phone in unheard:
            _note(self._unheard, phone)
        return token._replace(phones=self._heard.for_entry(listed[0]))

    def _in_heard_phones(self, word: Word) -> Word:
        if self._heard is None or self._heard.phones.issuperset(word.phones):
            return word
        for phone in self._heard.unheard(tuple(word.phones)):
            _note(self._unheard, phone)
        own_name = self._heard.own_name
        syllables = tuple(
            Syllable(tuple(map(own_name, phones)), vowel and own_name(vowel), stress)
            for phones, vowel, stress in word.pronunciations[0]
        )
        return word._replace(pronunciations=(syllables,))


def _start(token: Token) -> int:
    return token.span[0] if token.span else 0


def _note(found: dict[str, None], name: str) -> None:
    if len(found) <= _SHOWN:
        found[name[:20]] = None


def _shown(found: Collection[str]) -> str:
    return ", ".join(map(repr, sorted(found)[:_SHOWN])) + " and more" * (len(found) > _SHOWN)
