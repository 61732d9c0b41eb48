"""The reader gives servers what they need beyond utterances."""

import pytest

from pulsewright import InputError, InputWarning
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.reader import NoWordsError, TextReader, UnreadWordsError
from pulsewright.speaking.text.settings import Reading

READER = TextReader(make_front_end(Reading("english")))


def test_warnings_also_go_into_the_notes():
    notes = []
    with pytest.warns(InputWarning) as told:
        list(READER.read("<audio/>Hello мир 𒀀𒀁", "a.ssml", is_ssml=True, notes=notes))
    assert notes == [str(each.message) for each in told]
    assert notes == [
        "a.ssml: passed over <audio>, which this voice cannot follow.",
        "a.ssml: this voice cannot read '𒀀𒀁', and leaves it out.",
        "a.ssml: this voice cannot read 'мир', and says the nearest that it can. "
        "A language pack or a lexicon can give the right words.",
    ]


@pytest.mark.parametrize(
    ("text", "error"), [("", NoWordsError), ("...", NoWordsError), ("𒀀𒀁", UnreadWordsError)]
)
def test_a_text_without_words_is_told_from_one_that_cannot_be_read(text, error):
    with pytest.raises(InputError) as raised:
        list(READER.read(text))
    assert raised.type is error


def test_a_text_that_continues_another_opens_with_a_break():
    assert [next(READER.read("Hi", continues=c)).pauses for c in (False, True)] == [{}, {0: 0.3}]


@pytest.mark.parametrize(
    ("finished", "rest"), [("One. ", "Two"), ("", "Ask Dr. "), ("", "**One. Two"), ("Go! ", "")]
)
def test_only_sentences_that_nothing_can_change_are_finished(finished, rest):
    assert READER.finished_length(finished + rest) == len(finished)


def test_what_is_too_long_is_refused_before_anything_is_read():
    with pytest.raises(InputError, match="a: SSML may have 1,000,000"):
        READER.read(" " * 1_000_001, "a", is_ssml=True)
    with pytest.raises(InputError, match="a, line 2: has a sentence of more"):
        READER.check_sentences("One.\n" + "word " * 5000, "a")


def test_marks_lie_on_either_side_of_breaks_that_add_up():
    ssml = 'A<break time="0.25s"/><mark name="x"/><break time="0.5s"/><mark name="y"/>B'
    [utterance] = READER.read(ssml, is_ssml=True)
    assert (utterance.pauses, utterance.marks) == ({2: 0.75}, [("x", 2), ("y", 3)])
