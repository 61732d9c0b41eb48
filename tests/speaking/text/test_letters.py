import unicodedata

import pytest

from pulsewright.speaking.text.letters import CJK, HAN, LETTER, WORD, find_all

LATIN = "".join(map(chr, range(0x300)))


@pytest.mark.parametrize("pattern", [LETTER, WORD, f"(?!{CJK}).", f"[^{HAN}a]", f"[{HAN}]"])
def test_latin_text_is_matched_as_it_is_beside_other_scripts(pattern):
    beside = find_all(pattern, f"\u0436 {LATIN}")
    assert beside == find_all(pattern, "\u0436 ") + find_all(pattern, LATIN)


def test_the_marks_of_living_scripts_are_letters():
    signs = "".join(map(chr, range(0x900, 0x1100)))
    marks = [each for each in signs if unicodedata.category(each)[0] == "M"]
    assert find_all(LETTER, "".join(marks)) == marks
