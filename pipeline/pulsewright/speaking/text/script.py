"""Words in any script."""

import re
import unicodedata

from pulsewright.speaking.text.reading.tokens import Rule

# Python's \w leaves out the vowel signs and accents that many scripts write as marks.
_BLOCKS = (range(0x300, 0x3100), range(0xA600, 0xAC00))
_MARKS = "".join(c for b in _BLOCKS for c in map(chr, b) if unicodedata.category(c)[0] == "M")
LETTER = rf"(?:[^\W\d_]|[{_MARKS}])"
# A middle dot is Catalan's, and a plus marks stress in Russian corpora.
WORD = rf"(?:\+(?=[аеёиоуыэюяАЕЁИОУЫЭЮЯ]))?{LETTER}+(?:['+\u00b7]{LETTER}+)*"
SPELLING: Rule = (re.compile(WORD), lambda found: found[0].replace("+", ""))
HAN = "\u3005\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"


def has_digits(spelling: str) -> bool:
    return any(unicodedata.category(character)[0] == "N" for character in spelling)


def has_han(spelling: str) -> bool:
    """Whether it has Chinese characters, which in Japanese are kanji."""
    return not spelling.isascii() and re.search(f"[{HAN}]", spelling) is not None
