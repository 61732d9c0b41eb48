"""A front end is one language's parts for three steps: sentences, reading and pronunciation."""

import json
import re
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.records import frozen
from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.english import exact_entries, word_set
from pulsewright.speaking.text.languages import base_language, is_english, is_same_language
from pulsewright.speaking.text.letters import WORD, find_all
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.text.pronunciation.english.pronouncer import English
from pulsewright.speaking.text.pronunciation.espeak import Espeak
from pulsewright.speaking.text.pronunciation.pronouncer import Lookup, Pronouncer
from pulsewright.speaking.text.reading.english.normaliser import EnglishNormaliser
from pulsewright.speaking.text.reading.normaliser import EspeakNormaliser, Normaliser
from pulsewright.speaking.text.reading.spelling import plain
from pulsewright.speaking.text.sentences.splitting import Splitter
from pulsewright.speaking.text.settings import FrontEndName, Reading, TextSettings, reads_alike
from pulsewright.speaking.text.words import Lexicon, Token, Word, bare

LANGUAGE_CODE = lazy_regex(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,10}){0,4}")
_PRONOUNCERS = {"graphemes": Pronouncer, "lexicon": Lookup, "english": English, "espeak": Espeak}
# From this many words, letter-to-sound gets 98 % of the phones of unseen Spanish words right.
_LEAST_DICTIONARY_WORDS = 300
# English has its own front end. espeak-ng cannot find the words of Japanese, Thai or Burmese, nor
# the unwritten vowels of Arabic or Hebrew. Its package has no dictionary of Faroese.
BETTER_BY_ESPEAK = word_set(
    "af am an as az ba be bg bn bs ca cmn cs cv cy da de el eo es et eu fa fi fr ga gd gn gu "
    "hi hr ht hu hy ia id is it ka kk kl kn ko kok ku ky la lb lt lv mi mk ml mr ms mt nb ne nl "
    "no om or pa pap pl pt qu ro ru sd si sk sl sq sr sv sw ta te tk tn tr tt ug uk ur uz vi yue zh"
)


@frozen
class FrontEnd:
    reading: Reading
    lexicon: Lexicon  # The user's own words come before every rule.
    splitter: Splitter
    normaliser: Normaliser
    pronouncer: Pronouncer

    @property
    def language(self) -> str | None:
        return self.normaliser.language

    def tokens(self, text: str) -> list[Token]:
        """Return the tokens of a transcript, which has no markup."""
        sentences = self.splitter.sentences([text], "The text")
        return [t for _, each, _ in sentences for t in self.normaliser.sentence_tokens(each)]

    def read(self, text: str) -> list[Word]:
        """Return the words of a transcript, without their pauses."""
        return self.pronouncer.words(self.tokens(text))

    def inventory(self, texts: Iterable[str]) -> set[str]:
        """Return this front end's phones, as far as the lexicon and `texts` show them."""
        if self.reading.front_end == "english":
            return set(PHONES)
        listed = {bare(p) for each in self.lexicon.values() for phones in each for p in phones}
        return listed | {p for text in texts for word in self.read(text) for p in word.phones}

    def for_bare_phones(self) -> "FrontEnd":
        """Return this front end for a voice that knows nothing of syllables and words."""
        return replace(self, reading=replace(self.reading, contexts="phones"))

    def for_foreign_text(self, language: str) -> "FrontEnd":
        """Return the front end for text that SSML marks as being in another language."""
        if is_english(language):
            return make_front_end(Reading("english", language))
        # A voice that needs no espeak-ng never uses it, and so speaks alike wherever it is.
        if self.reading.front_end == "espeak":
            lexicon = self.lexicon if is_same_language(self.language, language) else None
            with suppress(InputError):
                return make_front_end(Reading("espeak", language), lexicon)
        return make_front_end(Reading("graphemes", language), self.lexicon)


def make_front_end(
    reading: Reading,
    lexicon: Lexicon | None = None,
    lexicon_file: Path | str | None = None,
    encoding: str | None = None,
) -> FrontEnd:
    """Return the front end of a voice. The words in `lexicon_file` replace those in `lexicon`."""
    return _assemble(reading, lexicon or {}, _load(reading, lexicon_file, encoding), lexicon_file)


def choose_front_end(
    settings: TextSettings, texts: Sequence[str], base: Reading | None = None
) -> FrontEnd:
    """Return the front end for a corpus with these texts, with the recipe's lexicon in it."""
    reading = choose_reading(settings, texts, base)
    added = _load(reading, settings.lexicon, settings.encoding)
    if not settings.front_end and not is_english(reading.language):
        # The phones of a base are given up only for a dictionary that goes beyond the corpus.
        shares_phones = reading.front_end == "espeak" and reads_alike(reading, base)
        if is_dictionary(added, () if shares_phones else texts):
            reading = Reading("lexicon", reading.language, pack=reading.pack)
    return _assemble(reading, {}, added, settings.lexicon)


def choose_reading(
    settings: TextSettings, texts: Sequence[str], base: Reading | None = None
) -> Reading:
    """Return what the recipe asks for. Where it is silent, text that looks English is taken so.

    A voice that is adapted from a `base` of its language keeps that one's pack, if it has none.
    """
    name, language, pack = settings.front_end, settings.language, ""
    if settings.pack:
        # A voice holds its pack ready to use, and starts sooner without YAML.
        from pulsewright.speaking.text.packs.packfile import read_pack

        own = read_pack(Path(settings.pack), settings.encoding, language)
        language, pack = language or own.language, own.stored
    if language is None and (name == "english" or (looks_english(texts) if texts else not name)):
        language = "en"
    name = name or _best_front_end(language, pack, texts, base)
    if not pack and base and is_same_language(base.language, language):
        pack = base.pack
    return Reading(name, language, pack=pack)


def has_sound_rules(pack: str) -> bool:
    """Tell whether a pack, as a voice stores it, says how letters sound."""
    return bool(pack) and "sounds" in json.loads(pack)


def is_known_to(espeak: Espeak, spelling: str) -> bool:
    """Tell whether espeak-ng says something for a word, and does not turn to another language."""
    [said] = espeak.transcriptions([spelling])
    return bool(said.strip("_ ")) and "(" not in said


def _best_front_end(
    language: str | None, pack: str, texts: Sequence[str], base: Reading | None
) -> FrontEndName:
    """Choose espeak-ng where it is better, unless a pack or a base asks for other phones."""
    by_espeak = Reading("espeak", language)
    if language and reads_alike(base, by_espeak) and not has_sound_rules(pack):
        return "espeak"
    if is_english(language):
        return "english"
    if has_sound_rules(pack) or (base and base.front_end == "graphemes"):
        return "graphemes"
    # The light installation may lack espeak-ng.
    if base_language(language) not in BETTER_BY_ESPEAK or not find_spec("espeakng_loader"):
        return "graphemes"
    # It takes the words of another script than it expects, such as romanised Hindi, for English.
    words = find_all(WORD, " ".join(text[:200] for text in texts[:: len(texts) // 20 + 1]))
    espeak = Espeak(by_espeak, {}, {})
    known = sum(is_known_to(espeak, word) for word in words)
    return "espeak" if 2 * known >= len(words) else "graphemes"


def looks_english(texts: Sequence[str]) -> bool:
    """Tell whether the dictionary has four in five of the words of some 500 of the texts."""
    sample = plain(" ".join(texts[:: len(texts) // 500 + 1]))
    words = re.findall(r"[^\W\d_]+(?:'[^\W\d_]+)*", sample)
    # Short words do not count, since every language has some that look English.
    known = [bool(exact_entries(word.lower())) for word in words if len(word) > 3]
    return bool(known) and sum(known) >= 0.8 * len(known)


def is_dictionary(lexicon: Lexicon, texts: Sequence[str] = ()) -> bool:
    """Tell whether a lexicon shows how its language is spelled, and is no list of exceptions."""
    if not lexicon or sum(word == word.lower() for word in lexicon) >= _LEAST_DICTIONARY_WORDS:
        return bool(lexicon)
    words = {word for text in texts for word in find_all(WORD, text.lower())}
    return 2 * len(words.intersection(map(str.lower, lexicon))) >= len(words) > 0


def some_of(names: Sequence[str], most: int = 8) -> str:
    """List the first few names for a message."""
    return ", ".join(names[:most]) + (" and more" if len(names) > most else "")


def _load(reading: Reading, file: Path | str | None, encoding: str | None) -> Lexicon:
    if not file:
        return {}
    # A voice holds its lexicon ready to use, and starts sooner without the parser.
    from pulsewright.speaking.text.pronunciation.lexicon.entries import read_lexicon

    return read_lexicon(Path(file), encoding, is_english=reading.front_end == "english")


def _assemble(reading: Reading, own: Lexicon, added: Lexicon, added_from: object) -> FrontEnd:
    name = reading.front_end
    if name == "lexicon" and not (own or added):
        raise InputError("The `lexicon` front end needs a lexicon. Name its file in text.lexicon.")
    pronouncer = _PRONOUNCERS[name](reading, own, added)
    _warn_of_capitals(pronouncer, added, added_from)
    kind = EspeakNormaliser if name == "espeak" else Normaliser
    if name == "english" or (name == "graphemes" and is_english(reading.language)):
        kind = EnglishNormaliser
    normaliser = kind(reading, pronouncer.entries)
    return FrontEnd(reading, own | added, Splitter(normaliser.goes_on), normaliser, pronouncer)


def _warn_of_capitals(pronouncer: Pronouncer, added: Lexicon, source: object) -> None:
    """Say what becomes of the lower case of each entry that has none beside it."""
    alone = [word for word in added if word.lower() not in added]
    kept = [word for word in alone if pronouncer.listed(word.lower()) is not added[word]]
    shared = [word for word in alone if pronouncer.listed(word.lower()) is added[word]]
    doubtful = [word for word in shared if pronouncer.may_differ(word.lower(), added[word][0])]
    for words, outcome, cure in (
        (kept, "is not used for", "If it should be, write it in lower case."),
        (doubtful, "is also used for", "If that is another word, give it an entry of its own."),
    ):
        if words:
            others = f" (likewise {some_of([*map(repr, words[1:])], 5)})" if words[1:] else ""
            message = f"{source}: {words[0]!r} {outcome} {words[0].lower()!r}{others}. {cure}"
            warnings.warn(message, InputWarning, stacklevel=4)
