"""Regular expressions may name the letters of every script, which Python's `\\w` does not.

The classes of all scripts take milliseconds to compile, so a text in Latin letters goes without.
"""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from operator import sub

# This is a letter, or a vowel sign or an accent that is written as a mark. Only the functions here
# understand it.
LETTER = r"[\p{L}\p{M}]"
NON_JOINER = "\u200c"
# A middle dot is Catalan's, the non-joiner is Persian's, and a plus marks Russian stress.
WORD = rf"(?:\+(?=[аеёиоуыэюяАЕЁИОУЫЭЮЯ]))?{LETTER}+(?:['+\u00b7{NON_JOINER}]{LETTER}+)*"
HAN = "\u3005\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
# In Chinese, Japanese and Korean, the next word may touch a number or its unit.
CJK = f"[{HAN}\u3040-\u30ff\uac00-\ud7a3]"

_FIRST_MARK = "\u0300"
_BLOCKS_WITH_MARKS = (
    *(range(ord(_FIRST_MARK), 0x3100), range(0xA600, 0xAC00), range(0xFB1E, 0xFB1F)),
    *(range(0x10D00, 0x11F60), range(0x16AF0, 0x16FA0), range(0x1E130, 0x1E950)),
)


def match_at(pattern: str, text: str, at: int = 0) -> re.Match[str] | None:
    return regex_for(pattern, text).match(text, at)


def regex_for(pattern: str, text: str) -> re.Pattern[str]:
    """Compile an expression that is to be used on this text only."""
    return _compiled(pattern, text.isascii() or is_latin(text))


def find_all(pattern: str, text: str) -> list[str]:
    return regex_for(pattern, text).findall(text)


@lru_cache(maxsize=4)  # Every rule asks about the same sentence, at each of its words.
def is_latin(text: str) -> bool:
    """Tell whether a text has only the characters that come before Unicode's first mark."""
    return max(text, default="") < _FIRST_MARK


@cache
def _compiled(pattern: str, is_for_latin: bool) -> re.Pattern[str]:
    if not is_for_latin:
        return re.compile(pattern.replace(LETTER, rf"(?:[^\W\d_]|[{_marks()}])"))
    # One character of `HAN` stays, so that no class is left empty.
    pattern = pattern.replace(CJK, "(?!)").replace(HAN, HAN[0])
    return re.compile(pattern.replace(LETTER, r"[^\W\d_]"))


@cache
def _marks() -> str:
    """Return the marks as ranges, which are compiled much sooner than the marks one by one."""
    codes = (code for block in _BLOCKS_WITH_MARKS for code in block)
    marks = [code for code in codes if unicodedata.category(chr(code))[0] == "M"]
    runs = ([code for _, code in run] for _, run in groupby(enumerate(marks), lambda p: sub(*p)))
    return "".join(f"{chr(run[0])}-{chr(run[-1])}" for run in runs)
