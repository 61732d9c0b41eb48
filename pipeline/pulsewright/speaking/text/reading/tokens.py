"""A sentence is scanned into the words that are to be read, by a lexicon and by rules."""

import re
import unicodedata
from collections.abc import Container, Iterator, Sequence

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.document import STAND_IN, Traced
from pulsewright.speaking.text.letters import HAN, is_latin
from pulsewright.speaking.text.reading.characters import is_symbol
from pulsewright.speaking.text.reading.place import Place, Rule, Said
from pulsewright.speaking.text.sentences.splitting import CLOSERS, ENDS, final_mark
from pulsewright.speaking.text.words import Token

MOST_ENTRY_WORDS = 5  # An entry of a lexicon may have so many words, and each is one more look-up.

_BEFORE_ENTRIES = "\"'([{*_\u201e\u00ab\u00bb\u00bf\u00a1 -/\u2013\u2014"
_BREAKS = ENDS + ",;:()[]{}\u2013\u2014\u2015\u3001\uff0c\uff1b\uff1a\u060c\u061b\u1363\u1364\u104a"
_CHUNK = r"[^\s\u2013\u2014]{1,100}"
_CHUNKS = lazy_regex(rf"{_CHUNK}(?: {_CHUNK}){{0,{MOST_ENTRY_WORDS - 1}}}")
_DASH = lazy_regex(r"--+|(?<= )-(?= )")
# Chinese, Japanese, Thai, Lao, Burmese and Khmer are written without spaces.
_UNSPACED = f"[{HAN}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff]"
# A piece is short enough to pause after, and the longest entry bounds the search for one.
_LONGEST_PIECE, _LONGEST_ENTRY = 24, 16
_NEVER_FIRST = "ぁぃぅぇぉゃゅょっんァィゥェォャュョッンー々ะาำๅๆະາຳ"
_NEVER_LAST = "เแโใไເແໂໃໄ\u1039\u17d2"  # These belong to the consonant that follows.
_PARTICLES = "的了着过们吗呢吧をはがにの"


def scan(text: Traced, rules: Sequence[Rule], listed: Container[str]) -> list[Token]:
    """Read `plain` text by the first rule that applies.

    What is `listed` stays as it is, and so does a row of symbols that no rule reads.
    """
    place = Place(sentence := text.text)
    tokens, (starts, stops) = place.tokens, text.origins.T.tolist()
    while (at := place.at) < len(sentence):
        if sentence[at] == " ":
            place.at += 1
            continue
        if listed and (entry := _listed(sentence, at, listed)):
            words, place.last = [entry[0]], Said(*entry)
        else:
            place.last = _read(place, rules)
            words = place.last.words.split()
        place.at = place.last.end
        for word in words:
            if word != ",":
                tokens.append(Token(word, "", (starts[at], stops[place.at - 1])))
            elif tokens:
                tokens[-1] = tokens[-1]._replace(punctuation=",")
    if tokens:
        tokens[-1] = tokens[-1]._replace(punctuation=final_mark(sentence))
    if is_latin("".join([token.spelling for token in tokens])):
        return tokens
    return [piece for token in tokens for piece in _divided(token, listed)]


def _listed(sentence: str, at: int, listed: Container[str]) -> tuple[str, int] | None:
    """Return the longest entry that starts at `at`, and where it ends."""
    may_start = at == 0 or sentence[at - 1] in _BEFORE_ENTRIES
    chunk = found[0] if may_start and (found := _CHUNKS.match(sentence, at)) else ""
    while chunk:
        for spelling in (chunk, chunk.lower()):
            if spelling in listed:
                return spelling, at + len(chunk)
        ends_in_mark = chunk[-1] in _BREAKS or chunk[-1] in CLOSERS
        chunk = chunk[:-1].rstrip() if ends_in_mark else chunk.rpartition(" ")[0]
    return None


def _read(place: Place, rules: Sequence[Rule]) -> Said:
    for rule in rules:
        if said := rule(place):
            return said
    sentence, at = place.text, place.at
    if dash := _DASH.match(sentence, at):
        return Said(",", dash.end())
    if sentence[at] == STAND_IN:
        return Said(STAND_IN, at + 1)
    end = at
    while end < len(sentence) and sentence[end] != STAND_IN and is_symbol(sentence[end]):
        end += 1
    if end > at:
        return Said(sentence[at:end], end)
    return Said("," if sentence[at] in _BREAKS else "", at + 1)


def _divided(token: Token, listed: Container[str]) -> list[Token]:
    """Divide a run of an unspaced script into the words that are `listed`, and short pieces."""
    run = token.spelling
    if run.isascii() or not re.search(_UNSPACED, run):
        return [token]
    pieces: list[str] = []
    start = at = 0
    while at < len(run):
        stops = range(min(len(run), at + _LONGEST_ENTRY), at, -1)
        stop = next((n for n in stops if run[at:n] in listed and _can_part(run, n)), None)
        if stop is None or not _can_part(run, at):
            at += 1
        else:
            pieces += [*_short_pieces(run[start:at]), run[at:stop]]
            start = at = stop
    *others, last = [*pieces, *_short_pieces(run[start:])]
    return [*(Token(each, span=token.span) for each in others), token._replace(spelling=last)]


def _short_pieces(run: str) -> Iterator[str]:
    while run:
        places = range(_LONGEST_PIECE, _LONGEST_PIECE // 3, -1)
        stop = len(run)
        if stop > _LONGEST_PIECE:
            stop = max(places, key=lambda at: (_can_part(run, at), run[at - 1] in _PARTICLES))
        yield run[:stop]
        run = run[stop:]


def _can_part(run: str, at: int) -> bool:
    if at in (0, len(run)):
        return True
    pair = run[at - 1 : at + 1]
    is_bound = unicodedata.category(run[at])[0] == "M" or run[at] in _NEVER_FIRST
    return not (is_bound or pair[0] in _NEVER_LAST) and bool(re.search(_UNSPACED, pair))
