"""A host gives a voice one id for each code point. This module says what each of them means.

The code points are those of espeak-ng's IPA or, for a voice that reads letters, of the text itself.
"""

import re
import string
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import chain, pairwise, product

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.building.export.piper.spellings import usual_sounds
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text import english
from pulsewright.speaking.text.frontend import FrontEnd, make_front_end
from pulsewright.speaking.text.pronunciation.english.phones import FROM_IPA
from pulsewright.speaking.text.pronunciation.espeak import Espeak
from pulsewright.speaking.text.pronunciation.heard import HeardPhones, Omissions, alphabet_of
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import PRIMARY, SECONDARY, Marked, Word, bare
from pulsewright.speaking.voice.data import VoiceData

PAD, BOS, EOS = "_", "^", "$"


class Role(IntEnum):
    """Where several marks follow a word, the one that comes last here decides."""

    NONE, PRIMARY, SECONDARY, SPACE, COMMA, STOP, QUESTION = range(7)


_MARKS = {
    **dict.fromkeys(",;:\u2014\u2013\u060c\u061b\u3001\uff0c\uff1b\uff1a\u1363", Role.COMMA),
    **dict.fromkeys(".!\u2026\u0589\u06d4\u0964\u0965\u104b\u1362\u3002\uff01", Role.STOP),
    **dict.fromkeys("?\u037e\u061f\u1367\uff1f", Role.QUESTION),
    " ": Role.SPACE,
}
# espeak-ng writes its phones with these blocks: Latin, the IPA, its diacritics, and Greek.
_IPA = [*map(chr, chain(range(0x21, 0x7F), range(0xA1, 0x3CA), range(0x1D00, 0x1DC0))), *"ⱱⁿ↑↓"]
_FROM_ESPEAK_ENGLISH = {ipa: (phone,) for ipa, phone in FROM_IPA.items()} | {
    **{"ɐ": ("ax",), "ᵻ": ("ih",), "ʔ": ("t",), "x": ("k",), "oː": ("ao",), "əʊ": ("ax", "uh")},
    **{"n̩": ("ax", "n"), "m̩": ("ax", "m"), "l̩": ("ax", "l"), "ɚɹ": ("er",), "ɜːɹ": ("er",)},
}
# A word sounds different before a consonant, before a vowel and at the end.
_CARRIERS = ("cats {} cats", "cats {} eggs", "cats {}")
_LEAST_PHONETIC_SHARE = 0.9  # A lexicon in IPA may still have a few symbols of its own.
_TONE = re.compile("([1-5])[1-5]+$")


@dataclass(frozen=True)
class Symbols:
    espeak_voice: str | None
    """The host reads the text with this voice of espeak-ng. If it is None, it gives letters."""
    roles: dict[str, Role]
    """This has every symbol, in the order of the ids."""
    phones: dict[str, Sequence[str]]
    """Each of these spellings, of one or more symbols, stands for some of the voice's phones."""
    digits: dict[str, list[Word]] = field(default_factory=dict)
    """A host that gives letters leaves digits as they are, so each is said by itself."""
    words: dict[tuple[str, bool], list[Word]] = field(default_factory=dict)
    """These words are known by their IPA, and by whether they end a clause."""

    @property
    def ids(self) -> dict[str, int]:
        return {symbol: number for number, symbol in enumerate(self.roles)}


def symbols_of(voice: VoiceData) -> Symbols:
    """Choose between espeak-ng's IPA and letters, and map the choice to the voice's phones."""
    if (reading := voice.reading) is None:
        raise InputError(f"speaks labels only, and Piper's hosts give text: {voice.why_no_text}.")
    front_end = make_front_end(reading, voice.lexicon)
    phones = [phone for phone in voice.model.phones if not is_silence(phone)]
    heard = HeardPhones(front_end.normaliser, front_end.pronouncer, phones, voice.phone_aliases)
    alphabet = alphabet_of(reading, phones)
    if reading.front_end == "english":
        return _english(front_end, heard, phones)
    if isinstance(front_end.pronouncer, Espeak):
        return _from_ipa(front_end.pronouncer, phones, alphabet)
    if reading.front_end == "lexicon" and _is_phonetic(phones, alphabet):
        with suppress(InputError):  # espeak-ng may not have the language.
            return _from_ipa(Espeak(Reading("espeak", reading.language), {}, {}), phones, alphabet)
    return _letters(front_end, heard, phones, alphabet)


def _from_ipa(espeak: Espeak, phones: Sequence[str], alphabet: Alphabet) -> Symbols:
    letters = [each for each in _IPA if unicodedata.category(each) in ("Ll", "Lo")]
    spellings = _nearest(letters, "ipa", phones, alphabet)
    spellings[_as_hosts_spell("ç")] = spellings["ç"]
    if alphabet == "arpabet":
        spellings |= _heard(_FROM_ESPEAK_ENGLISH, phones)
    else:
        # Of two phones that a host spells alike, the one with the plainer name wins.
        spellings |= {_as_hosts_spell(p): (p,) for p in sorted(phones, key=len, reverse=True)}
    marks = {mark: role for mark, role in _MARKS.items() if mark.isascii()}
    marks |= {PRIMARY: Role.PRIMARY, SECONDARY: Role.SECONDARY}
    return Symbols(espeak.voice_name(), _roles(marks, [*_IPA, *spellings]), spellings)


def _as_hosts_spell(phone: str) -> str:
    """espeak-ng's IPA has only the first digit of a tone's contour, and writes a 3 as ɜ."""
    phone = _TONE.sub(lambda tone: tone[1].replace("3", "ɜ"), phone)
    return re.sub(r"[_^$]", "", unicodedata.normalize("NFD", phone))


def _is_phonetic(phones: Sequence[str], alphabet: Alphabet) -> bool:
    are_ipa = [phone.islower() and {*phone} <= {*_IPA} - {*string.digits} for phone in phones]
    return alphabet == "arpabet" or sum(are_ipa) >= _LEAST_PHONETIC_SHARE * len(phones)


def _english(front_end: FrontEnd, heard: HeardPhones, phones: Sequence[str]) -> Symbols:
    """espeak-ng drops the stress of function words, and joins some, and gives no word's class.

    So the graph knows those words by their IPA, and says them as the English front end would.
    """
    espeak = Espeak(Reading("espeak", "en-us"), {}, {})
    symbols = _from_ipa(espeak, phones, "arpabet")
    sentences = [re.findall(r"[a-z']+", line.lower()) for line in english_prompts()]
    counts = Counter(word for sentence in sentences for word in sentence)

    def ipa_of(carrier: str, phrase: str) -> list[str]:
        words = espeak.transcriptions([carrier.format(phrase)])[0].replace("_", "").split()
        return words[1 : None if carrier.endswith("}") else -1]

    function_words = " ".join([*english.CLASSES.values(), *sorted(english.UNACCENTED)]).split()
    unstressed = [word for word in counts if PRIMARY not in "".join(ipa_of(_CARRIERS[0], word))]
    weak = sorted({*function_words, *unstressed}, key=lambda word: (-counts[word], word))
    pairs = {" ".join(two) for each in sentences for two in pairwise(each) if {*two} <= {*weak}}
    plain = make_front_end(front_end.reading)  # The user's lexicon may hold the corpus's words.
    heard = HeardPhones(plain.normaliser, plain.pronouncer, heard.phones, heard.aliases)
    for phrase, carrier in product([*weak, *sorted(pairs)], _CARRIERS):
        if len(ipa := ipa_of(carrier, phrase)) == 1:
            said = heard.words(plain.tokens(carrier.format(phrase)), Omissions())
            key = unicodedata.normalize("NFD", ipa[0]), carrier.endswith("}")
            own = said[1 : None if key[1] else -1]
            if all({*word.phones} <= {*phones} for word in own):
                symbols.words.setdefault(key, own)
    return symbols


def _letters(
    front_end: FrontEnd, heard: HeardPhones, phones: Sequence[str], alphabet: Alphabet
) -> Symbols:
    """Piper gives decomposed letters and sherpa-onnx composed ones, both in either case."""

    # The graph sees no neighbours, and so follows only the rules that ask for none.
    pronouncer = heard.fitted.keeping(lambda rule: not rule.conditions)
    ruled = ["".join(rule.letters) for rule in pronouncer.sound_rules.rules]

    def guessed(spelling: str) -> Marked:
        own = pronouncer.guess(unicodedata.normalize("NFC", spelling))
        return heard.stand_ins.replaced([*map(bare, own)])

    known = [*phones, *front_end.lexicon, *ruled]
    scripts = {_script(c) for word in known for c in word if c.isalpha()}
    letters = [c for c in map(chr, range(sys.maxunicode)) if _is_letter(c, scripts | {"LATIN"})]
    spellings = _nearest(filter(str.islower, letters), "letters", phones, alphabet)
    spellings |= {c: spellings[c.lower()] for c in letters if c.lower() in spellings}
    accented = {unicodedata.normalize("NFD", phone) for phone in phones if alphabet == "letters"}
    for spelling in [*letters, *(form for each in accented for form in (each, each.upper()))]:
        if guess := guessed(spelling):
            spellings[spelling] = guess
    for spelling in [*ruled, *filter(str.isalpha, front_end.normaliser.pack["stand-ins"])]:
        if spelling in ruled or len(spelling) == 1:
            for form in (spelling, spelling.title(), spelling.upper()):
                forms = (form, unicodedata.normalize("NFD", form))
                spellings |= dict.fromkeys(forms, guessed(spelling))
    if front_end.reading.front_end == "lexicon":
        for spelling, said in usual_sounds(front_end.lexicon).items():
            if {*(own := [*map(heard.name, said)])} <= {*phones}:
                for form in (spelling, spelling.title(), spelling.upper()):
                    spellings |= dict.fromkeys((form, unicodedata.normalize("NFD", form)), own)
    digits = {digit: heard.words(front_end.tokens(digit), Omissions()) for digit in string.digits}
    digits = {d: said for d, said in digits.items() if all({*w.phones} <= {*phones} for w in said)}
    marks = _MARKS | dict.fromkeys("-/()" + string.digits, Role.SPACE)
    # A host warns of every symbol that has no id, so these have one that means nothing.
    silent = [*string.punctuation, *"¡¿«»\u2018\u2019\u201c\u201d", *map(chr, range(0x300, 0x370))]
    return Symbols(None, _roles(marks, [*spellings, *silent]), spellings, digits)


def _script(character: str) -> str:
    return unicodedata.name(character, "").partition(" ")[0]


def _is_letter(character: str, scripts: set[str]) -> bool:
    """Thousands of ideographs have no sound to guess, and count only if the voice heard them."""
    return unicodedata.category(character)[0] in "LM" and _script(character) in scripts - {"CJK"}


def _nearest(
    spellings: Iterable[str], own: Alphabet, phones: Sequence[str], alphabet: Alphabet
) -> dict[str, Sequence[str]]:
    return {each: (p,) for each, p in nearest_phones(spellings, own, phones, alphabet).items()}


def _heard(spellings: dict[str, tuple[str, ...]], phones: Sequence[str]) -> dict[str, list[str]]:
    nearest = nearest_phones({*chain(*spellings.values())}, "arpabet", phones, "arpabet")
    return {each: [nearest[phone] for phone in named] for each, named in spellings.items()}


def _roles(marks: dict[str, Role], spellings: Iterable[str]) -> dict[str, Role]:
    others = sorted({*"".join(spellings)})
    return {symbol: marks.get(symbol, Role.NONE) for symbol in (PAD, BOS, EOS, *marks, *others)}
