"""A lexicon's entry serves every case of its word that is not another word."""

import pytest

from pulsewright import InputWarning
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading

ENGLISH = Reading("english")


@pytest.fixture
def said(tmp_path):
    def say(lines, text, reading=ENGLISH, stored=None):
        (tmp_path / "mine").write_text("\n".join(lines))
        front_end = make_front_end(reading, stored, tmp_path / "mine")
        return [" ".join(word.phones) for word in front_end.read(text)]

    return say


@pytest.mark.parametrize("entry", ["Tomato", "TOMATO", "toMato"])
def test_an_entry_with_capitals_serves_every_case(said, entry):
    with pytest.warns(InputWarning, match=f"mine: '{entry}' is also used for 'tomato'"):
        found = said([f"{entry} T AA1 M", "fig F IH1 G"], "tomato Tomato TOMATO tomato's")
    assert found == ["t aa m"] * 3 + ["t aa m z"]


@pytest.mark.parametrize(
    ("lines", "text", "expected"),
    [
        (["US Y UW2 EH1 S", "fig F IH1 G"], "US us", ["y uw eh s", "ah s"]),
        (["US Y UW2 EH1 S"], "US us", ["y uw eh s", "ah s"]),
        (["WHO D AH1 B AH0 L Y UW0 EY1 CH OW1"], "who", ["hh uw"]),
        (["Polish P OW1 L IY0 SH"], "Polish polish", ["p ow l iy sh", "p ow l ih sh"]),
        (["No. N AH1 M B ER0"], "say no.", ["s ey", "n ow"]),
    ],
)
def test_another_word_in_lower_case_is_left_alone(said, lines, text, expected):
    with pytest.warns(InputWarning, match="is not used for"):
        assert said(lines, text) == expected


def test_nothing_is_said_where_nothing_is_in_doubt(said, recwarn):
    lines = ["Weg V EY1 G", "weg V EH1 K", "Zorbly Z AO1 R"]
    assert said(lines, "Weg weg WEG zorbly") == ["v ey g", "v eh k", "v eh k", "z ao r"]
    assert not recwarn


@pytest.mark.parametrize("name", ["graphemes", "lexicon", "espeak"])
def test_in_other_languages_only_short_capitals_stand_apart(said, name):
    with pytest.warns(InputWarning) as caught:
        found = said(
            ["MÉXICO m e x", "ES e e s e", "mes m e s", "tres t r e s"],
            "méxico ES es",
            Reading(name, "es"),
        )
    assert found[:2] == ["m e x", "e e s e"]
    assert found[2] != found[1]
    assert "'ES' is not used for 'es'" in str(caught[0].message)


def test_an_added_entry_does_not_lose_to_the_voices_own_in_silence(said):
    with pytest.warns(InputWarning, match="'Fig' is not used for 'fig'"):
        assert said(["Fig F IY1"], "Fig fig", stored={"fig": [("f", "ow")]}) == ["f iy", "f ow"]
