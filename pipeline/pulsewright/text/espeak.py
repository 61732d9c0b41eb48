"""The front end that asks espeak-ng, which is GPL and so an optional extra."""

import ctypes
import os
import re
import threading
from collections.abc import Sequence
from functools import cache

from pulsewright.base.errors import InputError
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.lexicon import Lexicon
from pulsewright.text.script import SPELLING
from pulsewright.text.settings import Reading
from pulsewright.text.tokens import Rule
from pulsewright.text.words import Marked, Token, bare

# From speak_lib.h.
_SYNCHRONOUS, _DO_NOT_EXIT, _UTF8, _IPA = 2, 0x8000, 1, 2
_SEPARATOR = "_"
_LANGUAGE_SWITCH = re.compile(r"\([^)]*\)")
_NUMBER: Rule = (re.compile(r"\d+(?:[.,]\d+)*|[%&+=@$\u00a3\u20ac]"), lambda found: found[0])
_LONGEST_SPELLING = 100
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
        self._phonemise([])

    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        """Words are read in their clause, for liaison and weak forms, and also on their own."""
        found: list[list[Marked]] = []
        clause: list[str] = []
        for at, token in enumerate(tokens):
            clause.append(token.spelling[:_LONGEST_SPELLING])
            if token.punctuation or at == len(tokens) - 1:
                joined, *alone = self._phonemise([" ".join(clause), *clause])
                if len(joined) != len(clause) or any(len(each) != 1 for each in alone):
                    joined = [()] * len(clause)
                for spelling, fluent, parts in zip(clause, joined, alone, strict=True):
                    isolated = tuple(phone for part in parts for phone in part)
                    differs = [*map(bare, isolated)] != [*map(bare, fluent)]
                    found.append(self.listed(spelling) or [fluent, *[isolated] * differs])
                clause = []
        return found

    def can_read(self, spelling: str) -> bool:
        return len(spelling) <= _LONGEST_SPELLING

    def rules(self, sentence: str) -> Sequence[Rule]:
        return [_NUMBER, SPELLING]

    def _phonemise(self, texts: list[str]) -> list[list[Marked]]:
        """Each text's words, as espeak-ng divides it."""
        library, language = _library(), (self.reading.language or "").replace("_", "-")
        with _LOCK:
            if not re.fullmatch(r"[A-Za-z0-9-]{2,30}", language) or (
                library.espeak_SetVoiceByProperties(
                    ctypes.byref(_VoiceProperties(languages=language.lower().encode()))
                )
            ):
                raise InputError(
                    f"espeak-ng has no language '{language}'. Set text.language, as in `de`."
                )
            spoken = [_transcribe(library, text) for text in texts]
        words = (_LANGUAGE_SWITCH.sub("", each).replace("-", "").split() for each in spoken)
        return [[tuple(filter(bare, word.split(_SEPARATOR))) for word in each] for each in words]


def _transcribe(library: ctypes.CDLL, text: str) -> str:
    content = text.encode()
    position, clauses = ctypes.c_char_p(content), []
    while position.value:
        mode = _IPA | ord(_SEPARATOR) << 8
        clauses.append(library.espeak_TextToPhonemes(ctypes.byref(position), _UTF8, mode) or b"")
    return b" ".join(clauses).decode(errors="ignore")


@cache
def _library() -> ctypes.CDLL:
    try:
        import espeakng_loader
    except ImportError:
        raise InputError(
            "This front end needs espeak-ng. In Pulsewright's folder, run: pip install '.[espeak]'"
        ) from None
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    library.espeak_TextToPhonemes.restype = ctypes.c_char_p
    data = os.fsencode(espeakng_loader.get_data_path())
    if library.espeak_Initialize(_SYNCHRONOUS, 0, data, _DO_NOT_EXIT) <= 0:
        raise InputError("espeak-ng cannot find its data. Install it under a shorter path.")
    return library
