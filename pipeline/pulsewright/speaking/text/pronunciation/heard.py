"""Words are said with the phones that a voice has heard, and the nearest stand in for others."""

import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from pulsewright.base.records import frozen
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text import words
from pulsewright.speaking.text.languages import has_han, main_script, script_of
from pulsewright.speaking.text.packs.language import language_of
from pulsewright.speaking.text.pronunciation import foreign as borrowing
from pulsewright.speaking.text.pronunciation.english.phones import (
    PHONES,
    from_arpabet,
    from_lexicon,
)
from pulsewright.speaking.text.pronunciation.inventory import sounds_of
from pulsewright.speaking.text.pronunciation.pronouncer import Lookup, Pronouncer
from pulsewright.speaking.text.pronunciation.sound_rules import SoundRule
from pulsewright.speaking.text.pronunciation.stand_ins import StandIns
from pulsewright.speaking.text.reading.characters import is_symbol, symbol_name
from pulsewright.speaking.text.reading.normaliser import Normaliser
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import (
    BOUNDARY,
    Marked,
    Pronunciation,
    Syllable,
    Token,
    Word,
    bare,
)

# No real word is longer than these, and they bound the work on one that is not real.
_MOST_LETTERS, _MOST_PHONES = 200, 100
_ALPHABETS: dict[str, Alphabet] = {"english": "arpabet", "graphemes": "letters", "espeak": "ipa"}
# A number would have another value without these, or without the sign of its currency.
_SIGNS_OF_VALUE = "%\u2030\u00b0+=\u00d7\u00f7\u00b1"
_IN_NUMBERS = {"-": "minus", ".": "point", ",": "comma", "/": "over"}


def alphabet_of(reading: Reading | None, phones: Iterable[str]) -> Alphabet:
    """Return the alphabet of a voice's phones. That of a lexicon or of labels is judged by them."""
    if reading and reading.front_end in _ALPHABETS:
        return _ALPHABETS[reading.front_end]
    from pulsewright.speaking.labels.phonetable import fitting_phone_table

    return "arpabet" if fitting_phone_table(p for p in phones if not is_silence(p)) else "ipa"


@dataclass(eq=False, repr=False)
class Omissions:
    """A voice left out or `approximated` these words of one text, and lacked these phones."""

    unread: set[str] = field(default_factory=set)
    unheard: set[str] = field(default_factory=set)
    approximated: set[str] = field(default_factory=set)
    cure: str = ""


@frozen
class HeardPhones:
    """A voice has heard these `phones`, some under `aliases`. None stands for every phone."""

    normaliser: Normaliser
    pronouncer: Pronouncer
    phones: Collection[str] | None = None
    aliases: Mapping[str, str] | None = None

    @cached_property
    def stand_ins(self) -> StandIns:
        reading, rules = self.pronouncer.reading, self.pronouncer.sound_rules.rules
        phones = PHONES if self.phones is None and reading.front_end == "english" else self.phones
        alphabet = alphabet_of(reading, phones or ())
        by_rules = {bare(phone) for rule in rules for phone in rule.said}
        chosen = self.normaliser.pack["stand-ins"]
        return StandIns(phones, alphabet, self.aliases or {}, chosen, by_rules)

    @cached_property
    def fitted(self) -> Pronouncer:
        """This pronouncer leaves letters that the voice learned, if it lacks a rule's phones."""

        def is_kept(rule: SoundRule) -> bool:
            lacking = [p for p in self._unheard(rule.said) if not self.stand_ins.is_chosen(p)]
            return not lacking or not all(map(self._has, rule.letters))

        has_rules = self.pronouncer.sound_rules.rules
        return self.pronouncer.keeping(is_kept) if has_rules else self.pronouncer

    def can_say(self, spelling: str) -> bool:
        """Tell whether the voice's own front end reads a token, so that it need not be borrowed."""
        if self.normaliser.is_unread_symbol(spelling):
            return False
        is_heard = None if self.phones is None else lambda phone: not self._unheard([phone])
        return self.fitted.can_read(spelling, is_heard) and not self._is_other_script(spelling)

    def says_exactly(self, spelling: str) -> bool:
        """Tell whether a token has phones, and the voice has heard every one of them."""
        said = self.fitted.words([Token(spelling)]) if self.can_say(spelling) else []
        aliases = self.aliases or {}
        return bool(said) and all(self._has(p) or p in aliases for p in said[0].phones)

    def says_something(self, spelling: str) -> bool:
        return self.can_say(spelling) or bool(self._approximated(spelling))

    def is_own_letter(self, letter: str) -> bool:
        """Tell whether a letter or a sign is of a script that the voice's front end reads."""
        if self._scripts is None:
            return self.can_say(letter)
        return script_of(letter) in self._scripts

    def in_english(self, text: str) -> list[Token]:
        """Return the tokens of an English text, with the voice's nearest phones."""
        if self.pronouncer.reading.front_end == "english":
            return [Token(token.spelling) for token in self.normaliser.sentence_tokens(text)]
        return self._with_own_phones(borrowing.in_english(text))

    def words(self, tokens: Sequence[Token], omissions: Omissions) -> list[Word]:
        """Pronounce a sentence, and note in `omissions` what could not be said as it is written."""
        tokens = [*self._readable(tokens, omissions)]
        if self.pronouncer.entries:
            tokens = [self._with_entry(each, omissions) for each in tokens]
        said: list[Word] = []
        for word in self.fitted.words(tokens):
            if self.phones is not None and not {*word.phones}.issubset(self.phones):
                _note(omissions.unheard, self._unheard(word.phones))
                word = word._replace(pronunciations=(self._in_own_phones(word.pronunciations[0]),))
            if word.pronunciations[0]:
                said.append(word)
            elif said and word.punctuation:
                said[-1] = said[-1]._replace(punctuation=word.punctuation)
        spellings = {"", *(word.spelling for word in said)}
        _note(omissions.unread, (t.spelling for t in tokens if t.spelling not in spellings))
        return said

    def _in_own_phones(self, syllables: Pronunciation) -> Pronunciation:
        if self._unheard(words.phones_of(syllables)):
            phones = self.stand_ins.replaced(words.marked(syllables))
            return self.pronouncer.syllables(phones) if phones else ()
        return tuple(
            Syllable(tuple(map(self.name, phones)), vowel and self.name(vowel), stress)
            for phones, vowel, stress in syllables
        )

    def borrowed(self, tokens: Sequence[Token], foreign: "HeardPhones") -> list[Token]:
        """Give foreign words their nearest phones. Those that get none are read as the voice's."""
        said, reading = [*tokens], foreign.pronouncer.reading
        places = []
        for at, (spelling, _, _, phones) in enumerate(tokens):
            is_word = not phones and 0 < len(spelling) <= _MOST_PHONES and foreign.can_say(spelling)
            # Letters are a last resort, for a script that the voice itself cannot read.
            if is_word and not (reading.front_end == "graphemes" and self.can_say(spelling)):
                places.append(at)
        found = foreign.pronouncer.pronounce([tokens[at] for at in places])
        for at, pronunciations in zip(places, found, strict=True):
            phones = self._nearest(pronunciations[0], alphabet_of(reading, ()))
            if 2 * len(self._unheard(phones)) < len(phones):
                said[at] = said[at]._replace(phones=phones)
        return said

    def read_phones(self, written: str) -> Marked | None:
        """Read phones that a text gives as a lexicon would, if the voice has every one of them.

        Plain letters without spaces are IPA only between slashes, since `[[Main Page]]` is a link.
        """
        cells = written.strip().strip("/").replace("'", "ˈ").split()
        is_ipa = written.strip().startswith("/") or not written.isascii()
        readings = [cells, words.segments("".join(cells))] if is_ipa else [cells]
        if self.phones is None and len(cells) == 1:
            del readings[:-1]  # Nothing would tell a whole word from one phone.
        for phones in map(words.with_marks_attached, readings):
            with suppress(ValueError):
                if self.pronouncer.reading.front_end == "english":
                    if not (is_ipa or all(p == BOUNDARY or from_arpabet(p) for p in phones)):
                        continue
                    phones = from_lexicon(phones)
                sounds = [bare(phone) for phone in phones if phone != BOUNDARY]
                is_known = all(self._has(sound) and not is_silence(sound) for sound in sounds)
                if is_known and 0 < len(sounds) <= _MOST_PHONES:
                    return phones
        return None

    def _readable(self, tokens: Sequence[Token], omissions: Omissions) -> Iterator[Token]:
        """Replace what the front end cannot read. What has no sound keeps only its punctuation."""
        for token in _shortened(tokens):
            spelling = token.spelling
            if not spelling or token.phones or self.can_say(spelling):
                yield token
                continue
            parts = self._approximated(spelling)
            if parts != [Token(spelling)]:
                _note(omissions.approximated if parts else omissions.unread, [spelling])
            if has_han(spelling) and not parts:
                omissions.cure = f" {self.pronouncer.cure_for(spelling)}"
            *others, last = [part._replace(span=token.span) for part in parts or [Token("")]]
            yield from (*others, last._replace(punctuation=token.punctuation))

    def _approximated(self, spelling: str) -> list[Token]:
        """Return the nearest that the voice can say to a token that its front end cannot read."""
        if all(map(is_symbol, spelling)):
            has_value = spelling in _SIGNS_OF_VALUE or unicodedata.category(spelling[0]) == "Sc"
            return self.in_english(symbol_name(spelling, language_of("en")) or "") * has_value
        # A kanji's transliteration is its Chinese reading, which would be another word.
        if has_han(spelling) and self.normaliser.pack.base == "ja":
            return []
        parts: list[Token] = []
        for script, run in borrowing.script_runs(spelling):
            if script == borrowing.NUMERAL:
                parts += self._number(run)
            elif self.can_say(run) or (script in (self._scripts or ()) and self._has_sounds(run)):
                parts.append(Token(run))
            elif script == "LATIN" and self.pronouncer.reading.front_end != "english":
                parts += self.in_english(run)
            else:
                parts += self._with_own_phones(borrowing.romanised(run))
        return parts

    def _has_sounds(self, spelling: str) -> bool:
        return bool(self.stand_ins.replaced(self.fitted.guess(spelling)))

    def _number(self, written: str) -> list[Token]:
        """Say each digit by the lexicon, the pack or the front end, or else in English."""
        tokens: list[Token] = []
        for part in borrowing.number_parts(written):
            for each in [part] if self.can_say(part) else part:
                own = self.normaliser.sentence_tokens(each) if each.isdecimal() else []
                if own and all(self.can_say(token.spelling) for token in own):
                    tokens += [Token(token.spelling) for token in own]
                else:
                    tokens += self.in_english(_IN_NUMBERS.get(each, each))
        return tokens

    def _with_own_phones(self, tokens: Iterable[Token]) -> list[Token]:
        said = [each._replace(phones=self.stand_ins.for_sounds(each.phones)) for each in tokens]
        return [token for token in said if token.phones]

    @cached_property
    def _scripts(self) -> Collection[str] | None:
        """These are the scripts of a voice that guesses by letters. Any other has None."""
        if self.phones is None:
            return None
        if isinstance(self.pronouncer, Lookup):
            return self.pronouncer.scripts
        if self.pronouncer.reading.front_end != "graphemes":
            return None
        ruled = {letter for rule in self.pronouncer.sound_rules.rules for letter in rule.letters}
        return {main_script(self._letters | ruled)}

    @cached_property
    def _letters(self) -> set[str]:
        """These phones of a voice are letters of its transcripts, and were not given by a rule."""
        if isinstance(self.pronouncer, Lookup):
            return set()
        rules = self.pronouncer.sound_rules.rules
        phones = {phone for phone in self.phones or () if not is_silence(phone)}
        return phones - {bare(p) for rule in rules for p in rule.said if script_of(p) == "LATIN"}

    def _is_other_script(self, spelling: str) -> bool:
        """Tell whether a word has a letter of another script, which the voice did not learn."""
        if self._scripts is None:
            return False
        strange = {*spelling.lower()} - self._letters
        letters = unicodedata.normalize("NFD", "".join(strange))
        scripts = {script_of(each) for each in letters if each not in self._letters} - {""}
        return not scripts.issubset(self._scripts) and not self.fitted.listed(spelling)

    def _with_entry(self, token: Token, omissions: Omissions) -> Token:
        """Give a token the nearest that the voice can say to a lexicon's entry in other symbols."""
        entry = next(iter(self.fitted.listed(token.spelling)), ())
        unheard = self._unheard(entry)
        # English entries were converted when they were read.
        if token.phones or not unheard or self.pronouncer.reading.front_end == "english":
            return token
        _note(omissions.unheard, unheard)
        named = [phone if phone == BOUNDARY else from_arpabet(phone) for phone in entry]
        is_arpabet = all(named) and not all(map(str.islower, unheard))
        arpabet = tuple(filter(None, named))
        if self._letters and self._scripts and main_script(unheard) not in self._scripts:
            ipa = [sound for phone in entry for sound in sounds_of(bare(phone), "ipa")]
            sounds = borrowing.from_english(arpabet) if is_arpabet else ipa
            return token._replace(phones=self.stand_ins.for_sounds(sounds))
        if is_arpabet:
            return token._replace(phones=self._nearest(arpabet, "arpabet"))
        return token._replace(phones=tuple(p for phone in entry for p in self._stand_ins(phone)))

    def _stand_ins(self, phone: str) -> Marked:
        """Return the phones to say for a symbol, which may be several, as for `ts` or `ai`."""
        if not self._unheard([phone]) or self.stand_ins.is_chosen(bare(phone)):
            return (phone,)
        name = bare(phone).lower()
        parts = [part.rstrip(":") for part in words.segments(name) if part[0].isalpha()]
        first, *rest = parts if parts and not self._unheard(parts) else self._nearest([name], "ipa")
        return (phone.removesuffix(bare(phone)) + first, *rest)

    def _nearest(self, phones: Sequence[str], alphabet: Alphabet) -> Marked:
        """Replace each phone by the heard one that is made most alike, if its sound is known."""
        heard = frozenset(self.phones or ())
        own_alphabet = alphabet_of(self.pronouncer.reading, heard)
        nearest = nearest_phones({*map(bare, phones)}, alphabet, heard, own_alphabet)
        return tuple(p.removesuffix(bare(p)) + nearest.get(bare(p), bare(p)) for p in phones)

    def _has(self, phone: str) -> bool:
        return self.phones is None or phone in self.phones

    def name(self, phone: str) -> str:
        """Return the voice's name for a phone, which may be an alias or lack the phone's accent."""
        return self.stand_ins.name(phone)

    def _unheard(self, phones: Sequence[str]) -> list[str]:
        return [] if self.phones is None else self.stand_ins.unheard(phones)


def _shortened(tokens: Sequence[Token]) -> Iterator[Token]:
    for token in tokens:
        spelling = token.spelling
        while len(spelling) > _MOST_LETTERS and not token.phones:
            yield Token(spelling[:_MOST_LETTERS], span=token.span)
            spelling = spelling[_MOST_LETTERS:]
        yield token if spelling is token.spelling else token._replace(spelling=spelling)


def _note(found: set[str], names: Iterable[str]) -> None:
    """Keep one name more than a warning shows, so that an endless text takes no more memory."""
    found.update(name[:20] for name in names if len(found) <= 8)
