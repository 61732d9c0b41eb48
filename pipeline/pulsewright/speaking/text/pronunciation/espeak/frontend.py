"""The front end that asks espeak-ng, which is GPL and so an optional extra."""

import ctypes
import os
import re
import threading
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

from pulsewright.base.errors import InputError
from pulsewright.base.extras import install_command
from pulsewright.speaking.text.pronunciation.espeak.clauses import shared_out
from pulsewright.speaking.text.pronunciation.espeak.stress import ACUTE, restressed, with_acutes
from pulsewright.speaking.text.pronunciation.espeak.tones import with_contours, without_contour
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.lexicon.entries import Lexicon
from pulsewright.speaking.text.reading.numerals import Numerals
from pulsewright.speaking.text.reading.symbols import symbol_rules
from pulsewright.speaking.text.reading.tokens import Rule
from pulsewright.speaking.text.script import WORD, has_han
from pulsewright.speaking.text.settings import Reading, base_language
from pulsewright.speaking.text.words import Marked, Token, bare

# From speak_lib.h.
_SYNCHRONOUS, _DO_NOT_EXIT, _UTF8, _MNEMONICS, _IPA = 2, 0x8000, 1, 0, 2
_SEPARATOR = "_"
_LANGUAGE_SWITCH = re.compile(r"\([^)]*\)")
_SIGN: Rule = (re.compile(r"[%&=@$\u00a3\u20ac]|\+(?![\u0400-\u04ff])"), lambda found: found[0])
_COMPOUND = re.compile(rf"{WORD}(?:-{WORD}){{0,5}}")
_LATIN = re.compile("[A-Za-z\u00c0-\u024f]")
_MANDARIN = ("cmn", "zh")
_CHINESE = (*_MANDARIN, "yue", "hak")
_LONGEST_SPELLING = 100
_LONGEST_CLAUSE_WORDS = 50
# In phones. A character that gets more is being named by its code point.
_LONGEST_SYLLABLE = 8
# The library has one current voice.
_LOCK = threading.Lock()


class _VoiceProperties(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_char_p) for name in ("name", "languages", "identifier")),
        ("rest", ctypes.c_byte * 32),
    )


class Espeak(FrontEnd):
    def __init__(self, reading: Reading, lexicon: Lexicon) -> None:
        super().__init__(reading, lexicon)
        self._base = base_language(reading.espeak_voice)
        self._transcriptions([])

    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        """Words are read in their clause, for liaison and weak forms, and also on their own."""
        found: list[list[Marked]] = []
        clause: list[str] = []
        for at, token in enumerate(tokens):
            clause.append(token.spelling[:_LONGEST_SPELLING])
            if token.punctuation or at == len(tokens) - 1 or len(clause) == _LONGEST_CLAUSE_WORDS:
                found += self._pronounce_clause(clause)
                clause = []
        return found

    def _pronounce_clause(self, clause: list[str]) -> Iterator[list[Marked]]:
        joined, *alone = map(_words, self._transcriptions([" ".join(clause), *clause]))
        for spelling, fluent, parts in zip(clause, shared_out(joined, alone), alone, strict=True):
            isolated = tuple(phone for part in parts for phone in part)
            if ACUTE in spelling:
                fluent, isolated = (
                    restressed(each, spelling, self._base == "ru") for each in (fluent, isolated)
                )
            differs = [*map(bare, isolated)] != [*map(bare, fluent)]
            listed = self.listed(spelling) or self.listed(spelling.replace(ACUTE, ""))
            yield listed or [fluent, *[isolated] * differs]

    def can_read(self, spelling: str) -> bool:
        """For letters that it has no rules for, espeak-ng says "Chinese letter" and the like."""
        if self.listed(spelling):
            return True
        if len(spelling) > _LONGEST_SPELLING or (has_han(spelling) and self._base not in _CHINESE):
            return False
        if spelling.startswith("-"):
            # Without a word for minus, the sign is often passed over.
            return len({*self._transcriptions([spelling, spelling[1:]])}) == 2
        rare = [letter for letter in spelling if letter > "\uffff"]
        if rare and any(
            each.count(_SEPARATOR) > _LONGEST_SYLLABLE for each in self._transcriptions(rare)
        ):
            return False
        return bool(_LATIN.search(spelling)) or "(en)" not in self._transcriptions([spelling])[0]

    def is_unread_symbol(self, spelling: str) -> bool:
        return super().is_unread_symbol(spelling) and not _SIGN[0].fullmatch(spelling)

    def letter_name(self, letter: str) -> str:
        return letter

    def former_name(self, phone: str) -> str:
        return without_contour(phone)

    def rules(self, sentence: str) -> Sequence[Rule]:
        language = self.reading.language
        numerals = Numerals(language, keeps_digits=True).rules()
        return [*numerals, *symbol_rules(language), _SIGN, (_COMPOUND, self._compound)]

    def _compound(self, found: re.Match[str]) -> str:
        """A hyphen joins, as in `a-t-il`, unless the lexicon has a part."""
        written = with_acutes(found[0])
        parts = written.split("-")
        return " ".join(parts) if any(map(self.listed, parts)) else written

    def _transcriptions(self, texts: list[str]) -> list[str]:
        library, language = _library(), (self.reading.espeak_voice or "").replace("_", "-")
        with _LOCK:
            _select(language)
            spoken = [_transcribe(library, text, _IPA) for text in texts]
            if self._base in _MANDARIN:
                mnemonics = (_transcribe(library, text, _MNEMONICS) for text in texts)
                spoken = [*map(with_contours, spoken, mnemonics)]
        return spoken


@lru_cache(maxsize=1)
def _select(language: str) -> None:
    """Make it the library's current one. Each change loads a dictionary, which takes a while."""
    properties = _VoiceProperties(languages=language.lower().encode(errors="replace"))
    is_code = re.fullmatch(r"[A-Za-z0-9-]{2,30}", language)
    if not is_code or _library().espeak_SetVoiceByProperties(ctypes.byref(properties)):
        _select.cache_clear()
        raise InputError(f"espeak-ng has no language '{language}'. Set text.language, as in `de`.")


def _words(transcription: str) -> list[Marked]:
    """As espeak-ng divides them."""
    words = _LANGUAGE_SWITCH.sub("", transcription).replace("-", "").split()
    return [tuple(filter(bare, word.split(_SEPARATOR))) for word in words]


def _transcribe(library: ctypes.CDLL, text: str, alphabet: int) -> str:
    content = text.encode()
    position, clauses = ctypes.c_char_p(content), []
    while position.value:
        mode = alphabet | ord(_SEPARATOR) << 8
        clauses.append(library.espeak_TextToPhonemes(ctypes.byref(position), _UTF8, mode) or b"")
    return b" ".join(clauses).decode(errors="ignore")


@cache
def _library() -> ctypes.CDLL:
    try:
        import espeakng_loader
    except ImportError:
        raise InputError(
            f"This front end needs espeak-ng. Run: {install_command('espeak')}"
        ) from None
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p
    data = os.fsencode(espeakng_loader.get_data_path())
    if library.espeak_Initialize(_SYNCHRONOUS, 0, data, _DO_NOT_EXIT) <= 0:
        raise InputError("espeak-ng cannot find its data. Install it under a shorter path.")
    return library
