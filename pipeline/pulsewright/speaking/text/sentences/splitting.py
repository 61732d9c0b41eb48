"""Text of any length is cut into sentences, and only the unfinished one is held."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, pairwise

from pulsewright.base.errors import at_line
from pulsewright.base.records import frozen
from pulsewright.speaking.text.document import PARAGRAPH_END, SENTENCE_END, Traced

MAX_SENTENCE_CHARACTERS = 20_000  # The limit bounds the memory that a text without stops takes.
FULL_STOPS = ".\u2026\u3002\uff0e\u0964\u0965\u06d4\u1362\u0589\u104b\u17d4"
QUESTION_MARKS = "?\uff1f\u061f\u1367"
EXCLAMATION_MARKS = "!\uff01"
CLOSERS = "\"')]}*_\u2019\u201d\u201c\u00bb\u00ab\u300d\u300f\uff09"
ENDS = FULL_STOPS + QUESTION_MARKS + EXCLAMATION_MARKS

_UNSPACED_ENDS = "\u3002\uff0e\uff1f\uff01"
_CANDIDATE = re.compile(
    rf"(?<![{ENDS}])([{ENDS}]++)([{re.escape(CLOSERS)}]*+)(\s*+)(?=\S)"
    rf"|(?<!\s)[^\S\n{SENTENCE_END}{PARAGRAPH_END}]*+[\n{SENTENCE_END}{PARAGRAPH_END}]\s*+(?=\S)"
)
_SHORT_LINE = 45  # Wrapped prose fills its lines, and a heading, a verse or a list's item does not.
_CONTEXT = 40  # So many characters hold the word or two that decide whether a sentence ends.


@frozen
class Splitter:
    """`goes_on` tells from the text before and after a full stop whether the sentence continues."""

    goes_on: Callable[[str, str], bool]

    def divide(self, blocks: Iterable[Traced], source: object) -> Iterator[tuple[bool, Traced]]:
        """Yield whether each sentence follows a gap between paragraphs, and the sentence.

        The size of the blocks makes no difference. If `source` is None, no sentence is too long.
        """
        held, gap, line = Traced.of(""), "", 1
        for block in chain(blocks, [None]):
            held = Traced.joined([held, block]) if block else held
            cuts = [0, *self._cuts(held.text, is_whole=block is None)]
            if block is None or len(held.text) - cuts[-1] > 2 * MAX_SENTENCE_CHARACTERS:
                cuts.append(len(held.text))
            for start, stop in pairwise(cuts):
                part, sentence = held.text[start:stop], held[start:stop].stripped()
                if source is not None and len(sentence.text) > MAX_SENTENCE_CHARACTERS:
                    line += part.count("\n", 0, part.find(sentence.text))
                    problem = f"has a sentence of more than {MAX_SENTENCE_CHARACTERS:,} characters"
                    raise at_line(str(source), line, f"{problem}. Divide it with full stops.")
                if sentence.text:
                    yield _parts_paragraphs(gap), sentence
                    gap = ""
                gap += part[len(part.rstrip()) :]
                line += part.count("\n")
            held = held[cuts[-1] :]

    def sentences(self, pieces: Iterable[str], source: object) -> Iterator[tuple[bool, str, int]]:
        """Divide a transcript as `divide` does, and also yield where each sentence starts."""
        for follows_gap, sentence in self.divide([Traced.of("".join(pieces))], source):
            yield follows_gap, sentence.text, sentence.span()[0]

    def finished_length(self, text: str) -> int:
        """Return how much of a text that is still arriving is whole sentences, whatever follows."""
        cuts = ({*self._cuts(text + more, is_whole=True)} for more in ("A", "a", "1"))
        return max(set.intersection(*cuts), default=0)

    def _cuts(self, text: str, is_whole: bool) -> Iterator[int]:
        start = 0
        for found in _CANDIDATE.finditer(text):
            if not is_whole and found.end() + _CONTEXT > len(text):
                return
            if self._ends(found, start):
                yield (start := found.end())

    def _ends(self, found: re.Match[str], start: int) -> bool:
        """Tell whether the marks or the line break that were found end the sentence at `start`."""
        before = found.string[max(start, found.start() - 2 * _CONTEXT) : found.start()]
        after = found.string[found.end() : found.end() + _CONTEXT]
        marks, closers, space = found.groups()
        if _parts_paragraphs(found[0]) or SENTENCE_END in found[0]:
            return True
        if not marks:
            line = before.rpartition("\n")[2].strip()
            is_short = len(line) < _SHORT_LINE and not (after[0].islower() or line.endswith(","))
            return is_short or found.start() - start > MAX_SENTENCE_CHARACTERS / 2
        if not space:
            return marks[-1] in _UNSPACED_ENDS
        if after[0].islower() and (closers or marks.endswith(("..", "\u2026"))):
            return False
        return after[0] != "." and not (marks == "." and self.goes_on(before, after))


def final_mark(sentence: str) -> str:
    """Return which of `.?!` stands for the marks that end a sentence."""
    ending = {*sentence.rstrip(CLOSERS + " ")[-2:]}
    return "?" if ending & {*QUESTION_MARKS} else "!" if ending & {*EXCLAMATION_MARKS} else "."


def _parts_paragraphs(gap: str) -> bool:
    return gap.count("\n") > 1 or PARAGRAPH_END in gap
