"""Words of any language become labels in HTS's standard English format, counted as in Festival."""

from collections.abc import Iterator, Sequence

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.labels.context import PAUSE, phone_contexts, quinphones, spell
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import CONTENT, Word, syllable_count

STANDARD = lazy_regex(r"[^/]+@\w+_\w+/A:\w+_\w+_\w+/B:[^/]+/C:[^/]+/D:[^/]+/E:.+/J:\d+\+\d+-\d+")
TONES = {".": "L-L%", "!": "L-L%", "?": "H-H%", ",": "L-H%", "": "NONE"}


def label_words(
    words: Sequence[Word], reading: Reading, opens: bool = True, closes: bool = True
) -> tuple[str, ...]:
    """Return a label for each phone. `opens` and `closes` ask for the pause at either end."""
    knows_words = reading.contexts == "words"
    contexts = word_contexts(words) if knows_words else phone_contexts(phone_sequence(words))
    return tuple(contexts[0 if opens else 1 : None if closes else -1])


def phone_sequence(words: Sequence[Word]) -> list[str]:
    """Return the phones of the words with their pauses, and always a pause at either end."""
    phones = [PAUSE]
    for count, word in enumerate(words, start=1):
        phones += [*word.phones, PAUSE] if word.paused or count == len(words) else word.phones
    return phones


def word_contexts(words: Sequence[Word]) -> list[str]:
    """Return the labels of one or more sentences. A phrase ends at a pause or at punctuation."""
    places: list[str] = []
    phrases: list[tuple[Sequence[Word], str]] = []
    first = opening = 0
    for stop, word in enumerate(words, start=1):
        if word.punctuation or word.paused or stop == len(words):
            # A question that opens with a question word falls, as a statement does.
            is_open = word.punctuation == "?" and words[opening].word_class == "wp"
            phrases.append((words[first:stop], TONES["." if is_open else word.punctuation]))
            first = stop
        if (word.ends_sentence and word.paused) or stop == len(words):
            # The pause between two sentences is the end of the first.
            places += list(sentence_places(phrases))[1 if places else 0 :]
            phrases, opening = [], stop
    return [a + b for a, b in zip(quinphones(phone_sequence(words)), places, strict=True)]


def sentence_places(phrases: Sequence[tuple[Sequence[Word], str]]) -> Iterator[str]:
    """Yield each label without its quinphone, given the words and the tone of each phrase."""
    words = [word for phrase, _ in phrases for word in phrase]
    # Each list has an entry for nothing at its end, which is also what index -1 finds.
    shapes = [*_shapes(words), (0, 0, 0)]
    kinds = [*((word.word_class, syllable_count([word])) for word in words), (0, 0)]
    sizes = [*((syllable_count(phrase), len(phrase)) for phrase, _ in phrases), (0, 0)]

    def place(own: tuple[str, str, str], before: list[int], after: list[int]) -> str:
        """Join the fields of a syllable, a word and a phrase to those of their neighbours."""
        return (
            "/A:{}_{}_{}/B:{b}/C:{}+{}+{}".format(*shapes[before[0]], *shapes[after[0]], b=own[0])
            + "/D:{}_{}/E:{e}/F:{}_{}".format(*kinds[before[1]], *kinds[after[1]], e=own[1])
            + "/G:{}_{}/H:{h}/I:{}={}".format(*sizes[before[2]], *sizes[after[2]], h=own[2])
            + f"/J:{len(shapes) - 1}+{len(words)}-{len(phrases)}"
        )

    pause = ("x-x-x@x-x&x-x#x-x$x-x!x-x;x-x|x", "x+x@x+x&x+x#x+x", f"x=x^1={len(phrases)}|0")
    yield "@x_x" + place(pause, [-1, -1, -1], [0, 0, 0])
    s = w = 0  # These count the syllables and the words so far, and `p` counts the phrases.
    for p, (phrase, tone) in enumerate(phrases):
        phrase_field = "{}={}^{}={}|{}".format(*sizes[p], p + 1, len(phrases) - p, tone)
        syllable_fields = _syllable_fields(phrase)
        content = [int(word.word_class == CONTENT) for word in phrase]
        for at, word in enumerate(phrase):
            word_field = "{}+{}@{}+{}".format(*kinds[w], at + 1, len(phrase) - at)
            word_field += f"&{sum(content[:at]) + 1}+{sum(content[at + 1 :])}"
            word_field += f"#{_gaps(content, at, '+')}"
            for phones, _, _ in word.pronunciations[0]:
                own = (next(syllable_fields), word_field, phrase_field)
                rest = place(own, [s - 1, w - 1, p - 1], [s + 1, w + 1, p + 1])
                yield from (f"@{n + 1}_{len(phones) - n}{rest}" for n in range(len(phones)))
                s += 1
            w += 1
            if word.paused or w == len(words):
                yield "@x_x" + place(pause, [s - 1, w - 1, p], [s, w, p + (at == len(phrase) - 1)])


def _shapes(words: Sequence[Word]) -> Iterator[tuple[int, int, int]]:
    """Yield whether each syllable is stressed, whether it is accented, and its count of phones."""
    for word in words:
        for phones, _, stress in word.pronunciations[0]:
            yield int(stress > 0), int(word.accented and stress == 1), len(phones)


def _syllable_fields(phrase: Sequence[Word]) -> Iterator[str]:
    stressed, accented, sizes = zip(*_shapes(phrase), strict=True)
    at = 0
    for syllables in (word.pronunciations[0] for word in phrase):
        for own, (_, vowel, _) in enumerate(syllables):
            # Festival leaves a phrase's first syllable out of the counts of those before.
            stresses = f"{sum(stressed[1:at]) + 1}-{sum(stressed[at + 1 :]) + 1}"
            accents = f"{sum(accented[1:at]) + 1}-{sum(accented[at + 1 :]) + 1}"
            yield (
                f"{stressed[at]}-{accented[at]}-{sizes[at]}@{own + 1}-{len(syllables) - own}"
                f"&{at + 1}-{len(sizes) - at}#{stresses}${accents}!{_gaps(stressed, at, '-')}"
                f";{_gaps(accented, at, '-')}|{spell(vowel) if vowel else 'novowel'}"
            )
            at += 1


def _gaps(marks: Sequence[int], at: int, between: str) -> str:
    """Write how far it is to the nearest mark before and after, or 0 where there is none."""
    sides = (marks[:at][::-1], marks[at + 1 :])
    return between.join(str(side.index(1) + 1 if 1 in side else 0) for side in sides)
