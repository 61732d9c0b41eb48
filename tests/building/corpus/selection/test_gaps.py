"""A check says what the voice will be unable to say well, and its cures work."""

import pytest

from pulsewright.cli.building.check import summary
from tests.building.corpus.checking import check, reasons, write_flat

HEAD = "format: 1\nlanguage: qaa\n"


def gaps_of(folder, **text):
    return {gap.kind: gap for gap in check(folder, **text).gaps}


def test_an_unrecorded_sound_comes_with_a_word_that_cures_it(tmp_path):
    gaps = gaps_of(write_flat(tmp_path))
    assert [*gaps] == ["sounds"]
    assert {"zh", "oy"} <= {*gaps["sounds"].missing}
    assert "zh (measure)" in gaps["sounds"].problem
    for name in ("a4", "a5"):  # One of them may be held out.
        (tmp_path / f"{name}.txt").write_text("Measure, boy.")
    assert not {"zh", "oy"} & {*gaps_of(tmp_path)["sounds"].missing}


def test_an_unrecorded_letter_is_named_unless_the_pack_has_a_stand_in(tmp_path):
    corpus = write_flat(tmp_path / "corpus")
    missing = gaps_of(corpus, language="fi", front_end="graphemes")["letters"].missing
    assert ("ä" in missing, "e" in missing) == (True, False)
    (pack := tmp_path / "fi.yaml").write_text("format: 1\nlanguage: fi\nstand-ins: {ä: e}")
    left = gaps_of(corpus, pack=str(pack), front_end="graphemes")["letters"].missing
    assert {*missing} - {*left} == {"ä"}


def test_the_lines_that_are_offered_for_a_pack_close_the_gaps(tmp_path):
    corpus, pack = write_flat(tmp_path / "corpus"), tmp_path / "qaa.yaml"
    manifest = check(corpus, language="qaa")
    assert "in a language pack" in reasons(manifest)
    assert "language new qaa -o qaa.yaml" in "".join(summary(manifest))
    numbers, symbols = manifest.gaps
    assert numbers.missing == [*"0123456789"]
    assert {*"%$€+"} <= {*symbols.missing}
    rules = "numbers:\n  cardinal:\n" + "".join(f"    {digit}: ha\n" for digit in range(10))
    pack.write_text(f"{HEAD}{symbols.pack}\n{rules}")
    gaps = gaps_of(corpus, pack=str(pack))
    assert (gaps["numbers"].missing, "symbols" in gaps) == (["10"], False)
    pack.write_text(f"{pack.read_text()}    10: << he[ >>]\n")
    signs = gaps_of(corpus, pack=str(pack))["signs"]
    pack.write_text(pack.read_text() + signs.pack)
    assert {*gaps_of(corpus, pack=str(pack))} <= {"letters"}


@pytest.mark.parametrize(("front_end", "lacks_them"), [("espeak", False), ("graphemes", True)])
def test_the_numbers_that_espeak_has_are_no_gap(tmp_path, front_end, lacks_them):
    assert ("numbers" in gaps_of(write_flat(tmp_path), language="eu", front_end=front_end)) == (
        lacks_them
    )


def test_an_hour_of_english_has_no_gap(slt):
    assert check(slt).gaps == []
