from itertools import chain, repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.document import Traced
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading

BOOK = """CHAPTER ONE
It was late when Mr. Hill, who had walked all the way from St.
Ives, knocked at the door. "Who is it?" asked a voice... and then
nothing. He paid $3.50. he left.

Fin 你好。世界！
"""


def split(pieces):
    """Return whether each sentence starts a paragraph, and its text."""
    sentences = make_front_end(Reading("english")).splitter.divide(map(Traced.of, pieces), "b")
    return [(is_apart, " ".join(each.text.split())) for is_apart, each in sentences]


def test_a_wrapped_page():
    assert split([BOOK]) == [
        (False, "CHAPTER ONE"),
        (
            False,
            "It was late when Mr. Hill, who had walked all the way from St. Ives, "
            "knocked at the door.",
        ),
        (False, '"Who is it?" asked a voice... and then nothing.'),
        (False, "He paid $3.50."),
        (False, "he left."),
        (True, "Fin 你好。"),
        (False, "世界！"),
    ]


@pytest.mark.parametrize(
    ("language", "text", "count"),
    [
        ("hr", "Živi na 3. katu.", 1),
        ("sv", "Vi ses kl. 14 i dag.", 1),
        ("sv", "Vi ses i dag. Det är bra.", 2),
        ("fr", "Il est là. 30 amis aussi.", 2),
    ],
)
def test_a_short_word_that_no_pack_lists_may_be_an_abbreviation(language, text, count):
    splitter = make_front_end(Reading("graphemes", language)).splitter
    assert len([*splitter.sentences([text], "text")]) == count


@given(st.integers(1, 90))
def test_the_size_of_the_pieces_makes_no_difference(size):
    assert split(BOOK[at : at + size] for at in range(0, len(BOOK), size)) == split([BOOK])


def test_an_endless_sentence_is_refused_without_reading_on():
    with pytest.raises(InputError, match="b, line 4: has a sentence of more than 20,000"):
        split(chain(["One.\nTwo.\n\n"], repeat("word " * 1000)))


def test_long_lines_without_punctuation_are_not_one_sentence():
    text = "and this is a line of a transcript that nobody ever punctuated\n" * 2000
    assert sum(len(sentence.split()) for _, sentence in split([text])) == len(text.split())
