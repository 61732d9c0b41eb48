from itertools import repeat

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.reading.english.normalise import is_abbreviation
from pulsewright.speaking.text.sentences.splitting import sentences

BOOK = """CHAPTER ONE
It was late when Mr. Hill, who had walked all the way from St.
Ives, knocked at the door. "Who is it?" asked a voice... and then
nothing. He paid $3.50. he left.

Fin 你好。世界！
"""


def split(pieces):
    return [
        (line, " ".join(text.split())) for line, text, _ in sentences(pieces, is_abbreviation, "b")
    ]


def test_a_wrapped_page():
    assert split([BOOK]) == [
        (1, "CHAPTER ONE"),
        (
            2,
            "It was late when Mr. Hill, who had walked all the way from St. Ives, "
            "knocked at the door.",
        ),
        (3, '"Who is it?" asked a voice... and then nothing.'),
        (4, "He paid $3.50."),
        (4, "he left."),
        (6, "Fin 你好。"),
        (6, "世界！"),
    ]


@given(st.integers(1, 90))
def test_the_size_of_the_pieces_makes_no_difference(size):
    assert split(BOOK[at : at + size] for at in range(0, len(BOOK), size)) == split([BOOK])


def test_an_endless_sentence_is_refused_without_reading_on():
    with pytest.raises(InputError, match="b, line 1: has a sentence of more than 20,000"):
        split(repeat("word " * 1000))


def test_long_lines_without_punctuation_are_not_one_sentence():
    text = "and this is a line of a transcript that nobody ever punctuated\n" * 2000
    assert sum(len(sentence.split()) for _, sentence in split([text])) == len(text.split())
