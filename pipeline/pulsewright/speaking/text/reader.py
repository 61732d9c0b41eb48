"""A text becomes labelled utterances in five steps, one sentence at a time.

    markup -> sentences -> reading -> pronunciation -> phrasing

Each step is a package, and none of them imports a later one.
"""

import warnings
from collections import deque
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.document import Break, Cue, Document, Traced
from pulsewright.speaking.text.frontend import FrontEnd, some_of
from pulsewright.speaking.text.languages import is_same_language
from pulsewright.speaking.text.markup.plain import is_open, plain_document
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.phrasing.utterances import SpokenSentence, Utterance, phrase
from pulsewright.speaking.text.pronunciation.heard import HeardPhones, Omissions
from pulsewright.speaking.text.reading.naming import Namer, Verbosity
from pulsewright.speaking.text.words import Token

MAX_SSML_CHARACTERS = 1_000_000  # SSML is parsed whole before anything is spoken.
_CONTINUING_SECONDS = 0.3  # With the pause that closed the text before, this makes the usual gap.
_LONGEST_OPEN_MARKUP = 400  # What is still open after so many characters is probably no markup.
_TEACH = "A language pack or a lexicon can give the right words."
_USUAL = Verbosity()


class NoWordsError(InputError):
    """A text is empty, or has nothing that the voice can say."""


class UnreadWordsError(NoWordsError):
    """A text has letters or digits, but the voice can read none of them."""


class TextReader:
    """A reader turns text into utterances for one voice. Threads may share it.

    `phones` are those that the voice has heard, and `phone_aliases` maps the front end's names to
    the voice's where they differ. SSML's pitches in Hz are measured against `pitch_hz`.
    """

    def __init__(
        self,
        front_end: FrontEnd,
        phones: Collection[str] | None = None,
        pauses: PauseModel | None = None,
        pitch_hz: float = 150.0,
        phone_aliases: Mapping[str, str] | None = None,
    ) -> None:
        self.front_end, self.pauses, self._pitch_hz = front_end, pauses, pitch_hz
        heard = None if phones is None else frozenset(phones)
        self._own = HeardPhones(front_end.normaliser, front_end.pronouncer, heard, phone_aliases)

    def read(
        self,
        text: str,
        source: object = "The text",
        *,
        is_ssml: bool = False,
        continues: bool = False,
        notes: list[str] | None = None,
    ) -> Iterator[Utterance]:
        """Read plain text or SSML. With `continues`, it follows a text that was just spoken.

        Messages name `source`. Warnings also go into `notes`, for users who would not see them.
        """
        if not is_ssml:
            document = self.plain_document(text, source)
        elif len(text) > MAX_SSML_CHARACTERS:
            limit = f"{MAX_SSML_CHARACTERS:,} characters"
            raise InputError(f"{source}: SSML may have {limit}. Divide it.")
        else:
            document, passed_over = self.ssml_document(text)
            document = replace(document, source=source)
            _warn(source, "passed over {}, which this voice cannot follow.", passed_over, notes)
        if continues:
            document.cues.insert(0, Cue(0, Break(_CONTINUING_SECONDS)))
        return self.utterances(document, notes=notes)

    def plain_document(self, text: str, source: object) -> Document:
        return plain_document(text, source, self._own.read_phones)

    def ssml_document(self, text: str) -> tuple[Document, list[str]]:
        """Return the document that SSML describes, and what was passed over in it."""
        # Plain text starts sooner without these.
        from pulsewright.speaking.text.markup.ssml import SsmlParser
        from pulsewright.speaking.text.reading.sayas import said_as

        rewrite = partial(said_as, self.front_end.normaliser.pack)
        parser = SsmlParser(self._own.read_phones, rewrite, self._pitch_hz, self.front_end.language)
        return parser.parse(text)

    def utterances(
        self, document: Document, verbosity: Verbosity = _USUAL, notes: list[str] | None = None
    ) -> Iterator[Utterance]:
        sentences = self.sentences(document, verbosity, notes)
        return phrase(sentences, document, self.front_end.reading, self.pauses)

    def sentences(
        self, document: Document, verbosity: Verbosity = _USUAL, notes: list[str] | None = None
    ) -> Iterator[SpokenSentence]:
        """Yield each sentence's words. At the end, warn of what was left out or changed."""
        omissions, foreign = Omissions(), dict[str, HeardPhones]()
        has_text = has_words = starts_paragraph = False
        # Someone who cannot see a refusal is better served by an endless sentence.
        refused_as = None if verbosity.unreadable else document.source
        for follows_gap, text in self.front_end.splitter.divide(document.blocks, refused_as):
            words = self._own.words(self._tokens(text, document, verbosity, foreign), omissions)
            has_text = True
            starts_paragraph |= has_words and follows_gap
            if words:
                yield SpokenSentence(words, text, starts_paragraph)
                has_words, starts_paragraph = True, False
        if not has_text:
            raise NoWordsError(f"{document.source} is empty. Give some words to say.")
        own = self.front_end.language
        unspoken = [code for code in foreign if own and not is_same_language(code, own)]
        _report(document.source, omissions, unspoken, has_words, notes)

    def _tokens(
        self,
        sentence: Traced,
        document: Document,
        verbosity: Verbosity,
        foreign: dict[str, HeardPhones],
    ) -> list[Token]:
        """Read the sentence in each of its languages, and keep each token from its own."""
        offsets = sentence.origins[:, 0].tolist() if document.languages else [0]
        tokens: list[Token] = []
        for language in dict.fromkeys(map(document.language_at, offsets)):
            if language and language not in foreign and self._own.phones is not None:
                other = self.front_end.for_foreign_text(language)
                foreign[language] = HeardPhones(other.normaliser, other.pronouncer)
            heard = foreign.get(language or "", self._own)
            found = Namer(heard.normaliser, heard, document, verbosity).tokens(sentence)
            if document.languages:
                found = [it for it in found if document.language_at(_start(it)) == language]
            tokens += found if heard is self._own else self._own.borrowed(found, heard)
        return sorted(tokens, key=_start) if document.languages else tokens

    def finished_length(self, text: str) -> int:
        """Return how much of a plain text that is still arriving can be spoken already."""
        length = self.front_end.splitter.finished_length(text)
        return length if length > _LONGEST_OPEN_MARKUP or not is_open(text[:length]) else 0

    def check_sentences(self, text: str, source: object) -> None:
        """Raise at once the error that an overlong sentence would raise when it is reached."""
        blocks = self.plain_document(text, source).blocks
        deque(self.front_end.splitter.divide(blocks, source), maxlen=0)

    def label_bare_phones(self, labels: Labels) -> Labels:
        """Return full-context labels for a label file that has only phones."""
        from pulsewright.speaking.text.bare_phones import label_phones

        return label_phones(labels, [], self.front_end)[0]


def _start(token: Token) -> int:
    return token.span[0] if token.span else 0


def _report(
    source: object, lost: Omissions, unspoken: list[str], has_words: bool, notes: list[str] | None
) -> None:
    """Refuse a text without words, or else warn of whatever is not said as it is written."""
    if not has_words:
        unread = [*map(repr, sorted(lost.unread))]
        cause = f"cannot read {some_of(unread)}" if unread else "finds no words"
        error = UnreadWordsError if any(map(str.isalnum, "".join(lost.unread))) else NoWordsError
        raise error(f"{source} has nothing to pronounce: the voice {cause} in it.{lost.cure}")
    for found, problem in (
        (unspoken, "does not speak {}, and says it with the sounds of its own language."),
        (lost.unread, f"cannot read {{}}, and leaves it out.{lost.cure}"),
        (lost.approximated, f"cannot read {{}}, and says the nearest that it can. {_TEACH}"),
        (lost.unheard, "never heard {}, and says something else instead."),
    ):
        _warn(source, f"this voice {problem}", [*map(repr, sorted(found))], notes)


def _warn(source: object, problem: str, names: list[str], notes: list[str] | None) -> None:
    if names:
        message = f"{source}: {problem.format(some_of(names))}"
        warnings.warn(message, InputWarning, stacklevel=4)
        if notes is not None:
            notes.append(message)
