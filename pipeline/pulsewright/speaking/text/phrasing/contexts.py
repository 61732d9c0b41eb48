"""Words of any language become labels in HTS's standard English format, counted as in Festival."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress, count
from operator import add

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.labels.context import PAUSE, phone_contexts, quinphones, spell
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import CONTENT, Word, syllable_count

STANDARD = lazy_regex(r"[^/]+@\w+_\w+/A:\w+_\w+_\w+/B:[^/]+/C:[^/]+/D:[^/]+/E:.+/J:\d+\+\d+-\d+")
# A syllable's shape is whether it is stressed, whether it is accented, and its count of phones.
_Shape = tuple[int, int, int]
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
    for stop, word in enumerate(words, start=1):
        phones += [*word.phones, PAUSE] if word.paused or stop == len(words) else word.phones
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
            places += sentence_places(phrases)[1 if places else 0 :]
            phrases, opening = [], stop
    return [*map(add, quinphones(phone_sequence(words)), places)]


def sentence_places(phrases: Sequence[tuple[Sequence[Word], str]]) -> list[str]:
    """Return each label without its quinphone, given the words and the tone of each phrase."""
    words = [word for phrase, _ in phrases for word in phrase]
    # Each list has an entry for nothing at its end, which is also what index -1 finds.
    shapes = [*_shapes(words), (0, 0, 0)]
    kinds = [*(f"{word.word_class}_{len(word.pronunciations[0])}" for word in words), "0_0"]
    sizes = [*((syllable_count(phrase), len(phrase)) for phrase, _ in phrases), (0, 0)]
    as_previous, as_next = zip(*map(_as_neighbour, shapes), strict=True)
    totals = f"/J:{len(shapes) - 1}+{len(words)}-{len(phrases)}"

    def among_phrases(own: str, before: int, after: int) -> str:
        return "/G:{}_{}/H:{}/I:{}={}".format(*sizes[before], own, *sizes[after]) + totals

    def pause(s: int, w: int, phrase_before: int, phrase_after: int) -> str:
        """Return the place of a pause before syllable `s` and word `w`."""
        return (
            f"@x_x{as_previous[s - 1]}x-x-x@x-x&x-x#x-x$x-x!x-x;x-x|x{as_next[s]}"
            f"/D:{kinds[w - 1]}/E:x+x@x+x&x+x#x+x/F:{kinds[w]}"
        ) + among_phrases(f"x=x^1={len(phrases)}|0", phrase_before, phrase_after)

    places = [pause(0, 0, -1, 0)]
    s = w = 0  # These count the syllables and the words so far, and `p` counts the phrases.
    for p, (phrase, tone) in enumerate(phrases):
        own = "{}={}^{}={}|{}".format(*sizes[p], p + 1, len(phrases) - p, tone)
        of_phrase = among_phrases(own, p - 1, p + 1)
        syllable_fields = _syllable_fields(phrase, shapes[s : s + sizes[p][0]])
        for at, (word, own) in enumerate(zip(phrase, _word_fields(phrase), strict=True), start=1):
            of_word = f"/D:{kinds[w - 1]}/E:{own}/F:{kinds[w + 1]}{of_phrase}"
            for phones, _, _ in word.pronunciations[0]:
                of_syllable = (
                    f"{as_previous[s - 1]}{next(syllable_fields)}{as_next[s + 1]}{of_word}"
                )
                for position in _positions(len(phones)):
                    places.append(position + of_syllable)
                s += 1
            w += 1
            if word.paused or w == len(words):
                places.append(pause(s, w, p, p + (at == len(phrase))))
    return places


@cache
def _as_neighbour(shape: _Shape) -> tuple[str, str]:
    return "/A:{}_{}_{}/B:".format(*shape), "/C:{}+{}+{}".format(*shape)


@cache
def _positions(phone_count: int) -> list[str]:
    return [f"@{at + 1}_{phone_count - at}" for at in range(phone_count)]


def _shapes(words: Sequence[Word]) -> Iterator[_Shape]:
    for word in words:
        for phones, _, stress in word.pronunciations[0]:
            yield int(stress > 0), int(word.accented and stress == 1), len(phones)


def _word_fields(phrase: Sequence[Word]) -> Iterator[str]:
    content = _among_marks([word.word_class == CONTENT for word in phrase])
    for at, (word, (before, after, back, on)) in enumerate(zip(phrase, content, strict=True)):
        yield (
            f"{word.word_class}+{len(word.pronunciations[0])}@{at + 1}+{len(phrase) - at}"
            f"&{before + 1}+{after}#{back}+{on}"
        )


def _syllable_fields(phrase: Sequence[Word], shapes: Sequence[_Shape]) -> Iterator[str]:
    stressed, accented, _ = zip(*shapes, strict=True)
    stresses, accents, at = _among_marks(stressed), _among_marks(accented), 0
    for word in phrase:
        for own, (_, vowel, _) in enumerate(syllables := word.pronunciations[0]):
            stress, accent, size = shapes[at]
            stresses_before, stresses_after, from_stress, to_stress = stresses[at]
            accents_before, accents_after, from_accent, to_accent = accents[at]
            if at:  # Festival leaves a phrase's first syllable out of the counts of those before.
                stresses_before -= stressed[0]
                accents_before -= accented[0]
            yield (
                f"{stress}-{accent}-{size}@{own + 1}-{len(syllables) - own}"
                f"&{at + 1}-{len(shapes) - at}#{stresses_before + 1}-{stresses_after + 1}"
                f"${accents_before + 1}-{accents_after + 1}!{from_stress}-{to_stress}"
                f";{from_accent}-{to_accent}|{spell(vowel) if vowel else 'novowel'}"
            )
            at += 1


def _among_marks(marks: Sequence[int]) -> list[tuple[int, int, int, int]]:
    """Return for each place the counts of marks before and after it, and how far the nearest are.

    A distance is 0 where there is no mark.
    """
    marked, found, before = [*compress(count(), marks)], [], 0
    for at, mark in enumerate(marks):
        after = len(marked) - before - mark
        back, on = at - marked[before - 1] if before else 0, marked[-after] - at if after else 0
        found.append((before, after, back, on))
        before += mark
    return found
