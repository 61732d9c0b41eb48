"""No text hangs, crashes or is dropped in silence."""

import sys
import unicodedata
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsewright import InputWarning, Voice
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.pronunciation.heard import HeardPhones
from pulsewright.speaking.text.reader import NoWordsError, TextReader
from pulsewright.speaking.text.reading.naming import Verbosity
from pulsewright.speaking.text.settings import Reading
from tests.running import ROOT
from tests.speaking.text import reading

ENGLISH = make_front_end(Reading("english"))
VOICE = Voice.load(ROOT / "tests/stored/format2-small.pwv")
FRONT_ENDS = pytest.mark.parametrize(
    "front_end", [ENGLISH, make_front_end(Reading("graphemes", "es"))], ids=["en", "es"]
)
PIECES = """a A I su THE 0 1 12 2026 555-0100 . , : - / + * = ^ $ % ° ' " ( ) [ ] [[ ]] < > &
    # _ ` | am km h s x e st ² ½ \x1b[ <b> </b> &amp; http:// @
    \u200d \ufe0f \u0301 \ufffc 👍 🏽 🇫"""
TAGS = """<speak> </speak> <s> </p> <break/> <break~time="2s"/> <break~strength="none"/> <emphasis>
    <mark~name="m"/> <prosody~rate="900%"~pitch="-99st"> <prosody~volume="silent"~range="0%">
    </prosody> <sub~alias="su"> </sub> <say-as~interpret-as="characters"> </say-as> <![CDATA[ <!--
    <say-as~interpret-as="date"~format="dmy"> <say-as~interpret-as="ordinal"> <phoneme~ph="su">"""


def texts(pieces):
    known = st.sampled_from([each.replace("~", " ") for each in pieces.split()] + [" ", "\n"] * 8)
    return st.lists(known | known | st.characters(), max_size=25).map("".join)


def carries_meaning(character):
    """Punctuation, spaces, controls and what only modifies a letter are not words."""
    kind = unicodedata.category(character)
    return kind[0] in "LNS" and kind not in ("Lm", "Sk")


def read(front_end, text, verbosity=reading.USUAL):
    """Return the words, and whether the user is told that any is lacking."""
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as told:
        try:
            words = reading.words(front_end, text, verbosity)
        except NoWordsError:
            return [], True
    return words, bool(told)


@FRONT_ENDS
def test_a_character_of_any_block_is_spoken_or_reported(front_end):
    codes = [*range(0x250), *range(0x250, 0x20000, 23), *range(0x20000, sys.maxunicode, 2999)]
    dropped = []
    for character in filter(carries_meaning, map(chr, codes)):
        words, is_told = read(front_end, f"su {character} su")
        dropped += [character] * (len(words) < 3 and not is_told)
    assert dropped == []


@pytest.mark.parametrize("text", ["\u02c8sol", "so\u02ccl", "sol\u02cc", "\u02c8 sol"])
def test_a_mark_of_stress_is_no_letter_though_unicode_calls_it_one(text):
    words, _ = read(make_front_end(Reading("graphemes", "es")), text)
    assert [list(word.phones) for word in words] == [["s", "o", "l"]]


@FRONT_ENDS
@pytest.mark.parametrize("inside", ["'", ".", " - ", " ", "//", "\u02c8.", "\u02cc \u02c8"])
def test_marks_without_a_sound_are_not_taken_for_phones(front_end, inside):
    assert HeardPhones(front_end.normaliser, front_end.pronouncer).read_phones(inside) is None
    text = f"su [[{inside}]] sol"
    words, _ = read(front_end, text)
    assert [text[slice(*word.span)] for word in (words[0], words[-1])] == ["su", "sol"]


@FRONT_ENDS
@settings(max_examples=300)
@given(
    st.text(
        st.characters(categories=["Lu", "Ll", "Lt", "Lo", "N", "Sm", "Sc", "So"]),
        min_size=1,
        max_size=6,
    )
)
def test_no_row_of_characters_is_dropped_in_silence(front_end, text):
    words, is_told = read(front_end, f"su {text} su")
    assert len(words) > 2 or is_told


@FRONT_ENDS
@settings(max_examples=400)
@given(texts(PIECES), st.sampled_from([Verbosity(), Verbosity("all", True, True)]))
def test_every_word_of_any_text_has_phones_and_a_place_in_it(front_end, text, verbosity):
    words, _ = read(front_end, text, verbosity)
    assert all(word.phones and 0 <= word.span[0] <= word.span[1] <= len(text) for word in words)
    assert [word.span[0] for word in words] == sorted(word.span[0] for word in words)


@pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
@settings(max_examples=150)
@given(texts(f"{PIECES} {TAGS} {'su ' * 20}"), st.booleans())
def test_any_text_or_ssml_is_spoken_or_refused(text, is_ssml):
    try:
        speech = VOICE.say(text, ssml=is_ssml)
    except NoWordsError:
        return
    assert np.isfinite(speech.samples).all()
    assert speech.phones[-1].end <= len(speech.samples) / speech.sample_rate + 1e-6


@pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
@pytest.mark.parametrize(
    "unit", ["1", "1.", "1-", "a.", "*a ", "[", "<a ", "<!--", "&", "👍", "\u0301"]
)
def test_a_long_row_of_one_thing_comes_to_an_end(unit):
    """A pattern that backtracks would take hours over it."""
    text = "su " + unit * (2000 // len(unit))
    for is_ssml in (False, True):
        assert next(TextReader(ENGLISH).read(text, is_ssml=is_ssml)).words[0][0].text == "su"
