"""This pronouncer asks espeak-ng, which is GPL, and so is an extra of the light installation."""

import ctypes
import os
import re
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.languages import base_language, has_han
from pulsewright.speaking.text.pronunciation.pronouncer import Pronouncer
from pulsewright.speaking.text.reading.normaliser import ACUTE, CYRILLIC_VOWELS
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import PRIMARY, Lexicon, Marked, Token, bare

_SYNCHRONOUS, _DO_NOT_EXIT, _UTF8, _MNEMONICS, _IPA = 2, 0x8000, 1, 0, 2  # See speak_lib.h.
_SEPARATOR = "_"
_MANDARIN = ("cmn", "zh")
_CHINESE = (*_MANDARIN, "yue", "hak")
# No real word or clause is longer, and these bound the work of one call to espeak-ng.
_LONGEST_SPELLING, _LONGEST_CLAUSE_WORDS = 100, 50
_LONGEST_SYLLABLE = 8  # A character that gets more phones is being named by its code point.
_ENGLISH_PASSAGE = r"\(en[^)]*\)[^(]*"
_IPA_TONE = rf"{_ENGLISH_PASSAGE}|([1-9ɜ])(?=[_\s]|$)"
_CONTOUR = rf"{_ENGLISH_PASSAGE}|([1-5]{{2,3}})(?=[_\s]|$)"
_VOWEL = 'j?[aeiouyøɑɐɔəɛɨɪɵʊʌ]"?'
# espeak-ng gives these vowels to Russian letters under stress, and reduces them so without it.
_FULL = {"а": "ɑ", "я": "ɑ", "о": "o", "ё": "o", "е": "e", "э": "ɛ", "и": "i", "ы": "y"}
_REDUCED = {"o": "ʌ", "ɑ": "a", "e": "i"}
_LOCK = threading.Lock()  # The library has one current voice.


class _VoiceProperties(ctypes.Structure):
    _fields_ = (
        *((name, ctypes.c_char_p) for name in ("name", "languages", "identifier")),
        ("rest", ctypes.c_byte * 32),
    )


class Espeak(Pronouncer):
    def __init__(self, reading: Reading, own: Lexicon, added: Lexicon) -> None:
        super().__init__(reading, own, added)
        self._base = base_language(reading.espeak_voice)
        self.transcriptions([])  # A missing library or language is reported at once.

    def voice_name(self) -> str:
        """Return the name of the language's voice, by which other programs ask espeak-ng for it."""
        with _LOCK:
            _select(self.reading.espeak_voice or "")
            path: bytes = _library().espeak_GetCurrentVoice().contents.identifier
        return re.split(r"[/\\]", path.decode())[-1].lower()

    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        """Read words in their clause, for liaison and weak forms, and also on their own."""
        found: list[list[Marked]] = []
        for stop, token in enumerate(tokens, start=1):
            if token.punctuation or stop in (len(tokens), len(found) + _LONGEST_CLAUSE_WORDS):
                clause = [*map(self._text_of, tokens[len(found) : stop])]
                found += self._pronounce_clause(clause)
        return found

    def _text_of(self, token: Token) -> str:
        """A word that espeak-ng would name letter by letter must not disturb its neighbours."""
        is_foreign = token.phones and not self.can_read(token.spelling)
        return "" if is_foreign else token.spelling[:_LONGEST_SPELLING]

    def guess(self, spelling: str) -> Marked:
        return sum(_words(self.transcriptions([spelling[:_LONGEST_SPELLING]])[0]), ())

    def _pronounce_clause(self, clause: list[str]) -> Iterator[list[Marked]]:
        joined, *alone = map(_words, self.transcriptions([" ".join(clause), *clause]))
        for spelling, fluent, parts in zip(clause, _shared_out(joined, alone), alone, strict=True):
            fluent = _restressed(fluent, spelling, reduces=self._base == "ru")
            isolated = _restressed(sum(parts, ()), spelling, reduces=self._base == "ru")
            differs = [*map(bare, isolated)] != [*map(bare, fluent)]
            listed = self.listed(spelling) or self.listed(spelling.replace(ACUTE, ""))
            yield listed or ([fluent, isolated] if differs else [fluent])

    def can_read(self, spelling: str, is_heard: Callable[[str], bool] | None = None) -> bool:
        """Refuse letters for which espeak-ng would only say "Chinese letter" or the like."""
        if self.listed(spelling):
            return True
        if len(spelling) > _LONGEST_SPELLING or (has_han(spelling) and self._base not in _CHINESE):
            return False
        if spelling.startswith("-"):  # Without a word for minus, the sign is often passed over.
            return len({*self.transcriptions([spelling, spelling[1:]])}) == 2
        if not spelling[:1].isalpha() and not self.guess(spelling):
            return False
        rare = self.transcriptions([letter for letter in spelling if letter > "\uffff"])
        if any(each.count(_SEPARATOR) > _LONGEST_SYLLABLE for each in rare):
            return False
        has_latin = re.search("[A-Za-z\u00c0-\u024f]", spelling) is not None
        return has_latin or "(en)" not in self.transcriptions([spelling])[0]

    def transcriptions(self, texts: list[str]) -> list[str]:
        with _LOCK:
            _select(self.reading.espeak_voice or "")
            if self._base in _MANDARIN:
                return [*map(_transcribe_with_contours, texts)]
            return [_transcribe(text, _IPA) for text in texts]


def _words(transcription: str) -> list[Marked]:
    """Return the phones of each word, as espeak-ng divides them, without switches of language."""
    words = re.sub(r"\([^)]*\)|-", "", transcription).split()
    return [tuple(filter(bare, word.split(_SEPARATOR))) for word in words]


def _shared_out(fluent: Sequence[Marked], alone: Sequence[Sequence[Marked]]) -> list[Marked]:
    """Return each written word's phones in `fluent`, where some words are joined or divided.

    `alone` has the spoken words that each written word makes on its own.
    """
    if len(fluent) == len(alone) and all(len(parts) == 1 for parts in alone):
        return list(fluent)
    from difflib import SequenceMatcher

    said = [(phone, at == 0) for word in fluent for at, phone in enumerate(word)]
    expected = [(n, bare(p)) for n, parts in enumerate(alone) for part in parts for p in part]
    shares: list[Marked] = [()] * len(alone)
    matcher = SequenceMatcher(None, [bare(p) for p, _ in said], [p for _, p in expected], False)
    for _, first, last, start, stop in matcher.get_opcodes() if expected else ():
        is_trailing = True
        for at, (phone, opens_word) in enumerate(said[first:last]):
            is_trailing = is_trailing and not opens_word
            if stop > start:
                partner = start + at * (stop - start) // (last - first)
            else:  # A phone that only the clause has, as in a liaison, stays with its spoken word.
                partner = min(start - is_trailing, len(expected) - 1)
            shares[expected[partner][0]] += (phone,)
    return shares


def _restressed(phones: Marked, spelling: str, reduces: bool) -> Marked:
    """Move the stress to a Cyrillic vowel that has an accent, which espeak-ng does not heed."""
    letters = [letter for letter in spelling.lower() if letter in CYRILLIC_VOWELS + ACUTE]
    if ACUTE not in letters[1:]:
        return phones
    vowels = [at for at, phone in enumerate(phones) if re.fullmatch(_VOWEL, bare(phone))]
    number = letters.index(ACUTE) - 1
    if len(vowels) != len(letters) - 1 or phones[vowels[number]].startswith(PRIMARY):
        return phones
    changed = [*map(bare, phones)]
    for at in vowels if reduces else ():
        glide, vowel = ("j", changed[at][1:]) if changed[at][0] == "j" else ("", changed[at])
        new = _FULL.get(letters[number]) if at == vowels[number] else _REDUCED.get(vowel)
        changed[at] = glide + (new or vowel)
    changed[vowels[number]] = PRIMARY + changed[vowels[number]]
    return tuple(changed)


def _transcribe_with_contours(text: str) -> str:
    """Return IPA with whole tones, such as Mandarin's 55, 35, 214 and 51.

    espeak-ng's IPA keeps only a contour's first digit, and writes a 3 as the vowel ɜ.
    """
    ipa = _transcribe(text, _IPA)
    contours = [*filter(None, re.findall(_CONTOUR, _transcribe(text, _MNEMONICS)))]
    digits = "".join(re.findall(_IPA_TONE, ipa)).replace("ɜ", "3")
    if digits != "".join(contour[0] for contour in contours):
        return ipa
    return re.sub(_IPA_TONE, lambda found: contours.pop(0) if found[1] else found[0], ipa)


def _transcribe(text: str, alphabet: int) -> str:
    content, mode = text.encode(), alphabet | ord(_SEPARATOR) << 8
    position, clauses = ctypes.c_char_p(content), []
    while position.value:
        clauses.append(_library().espeak_TextToPhonemes(ctypes.byref(position), _UTF8, mode) or b"")
    return b" ".join(clauses).decode(errors="ignore")


@lru_cache(maxsize=1)
def _select(language: str) -> None:
    """Make a language the library's current one. Each change loads a dictionary, which is slow."""
    library, language = _library(), language.replace("_", "-")
    properties = _VoiceProperties(languages=language.lower().encode(errors="replace"))
    is_code = re.fullmatch(r"[A-Za-z0-9-]{2,30}", language)
    if not is_code or library.espeak_SetVoiceByProperties(ctypes.byref(properties)):
        _select.cache_clear()
        raise InputError(f"espeak-ng has no language '{language}'. Set text.language, as in `de`.")


def espeak_version() -> str:
    return str(_library().espeak_Info(None).decode())


@cache
def _library() -> ctypes.CDLL:
    try:
        import espeakng_loader
    except ImportError:
        cure = "Run: pip install espeakng-loader"
        raise InputError(f"This front end needs espeak-ng. {cure}") from None
    library = ctypes.CDLL(espeakng_loader.get_library_path())
    library.espeak_TextToPhonemes.restype = library.espeak_Info.restype = ctypes.c_char_p
    library.espeak_GetCurrentVoice.restype = ctypes.POINTER(_VoiceProperties)
    data = os.fsencode(espeakng_loader.get_data_path())
    if library.espeak_Initialize(_SYNCHRONOUS, 0, data, _DO_NOT_EXIT) <= 0:
        raise InputError("espeak-ng cannot find its data. Install it under a shorter path.")
    return library
