"""Scripts that are written without spaces: Chinese, Japanese, Thai, Lao, Burmese and Khmer."""

import re
import unicodedata
from collections.abc import Container, Iterator

from pulsewright.speaking.text.script import HAN
from pulsewright.speaking.text.words import Token

_UNSPACED = re.compile(f"[{HAN}\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff]")
_LONGEST_PIECE = 24
_LONGEST_ENTRY = 16
_NEVER_FIRST = "ぁぃぅぇぉゃゅょっんァィゥェォャュョッンー々ะาำๅๆະາຳ"
# Vowels that are written before their consonant, and the signs that stack the next one.
_NEVER_LAST = "เแโใไเແໂໃໄເ\u1039\u17d2"
_PARTICLES = "的了着过们吗呢吧をはがにの"


def divided(token: Token, listed: Container[str]) -> list[Token]:
    """A run of such a script, as the words that are `listed` and short pieces between them."""
    run = token.spelling
    if not _UNSPACED.search(run):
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
    start = 0
    while len(run) - start > _LONGEST_PIECE:
        places = range(start + _LONGEST_PIECE, start + _LONGEST_PIECE // 3, -1)
        stop = max(places, key=lambda at: (_can_part(run, at), run[at - 1] in _PARTICLES))
        yield run[start:stop]
        start = stop
    if run:
        yield run[start:]


def _can_part(run: str, at: int) -> bool:
    if at in (0, len(run)):
        return True
    pair = run[at - 1 : at + 1]
    is_bound = unicodedata.category(run[at])[0] == "M" or run[at] in _NEVER_FIRST
    return not (is_bound or pair[0] in _NEVER_LAST) and bool(_UNSPACED.search(pair))
