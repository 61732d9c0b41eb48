"""Whatever is done to a file, it is read or refused by name; and what is read can be used."""

import re
import struct

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsewright import InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.speaking.excitation.registry import learners_of
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import read_questions
from tests.running import ROOT, pulsewright

STORED = {
    excitation: path
    for path in sorted(ROOT.glob("tests/stored/*.pwv"))
    for excitation in read_header(path)["excitations"]
}
pytestmark = pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
# At least this share of the damaged files must be used, and as many must be refused.
LEAST_SHARE = 0.05
PIECES = st.sampled_from(
    [
        b"",
        b"0",
        b"-1",
        b"9" * 11,
        b"9" * 5000,
        b"1e999",
        b"nan",
        b"\n",
        b" ",
        b'"',
        b"{",
        b"}",
        b"*",
        b"\xff",
    ]
    + [struct.pack("<f", value) for value in (0, -1, 3e38, -3e38, 1e-40, 1e6, np.nan)]
)
# An edit has a place, as a share of the file; a kind, which `edited` explains; and new bytes.
EDITS = st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 4), PIECES), min_size=1, max_size=3)
VALUES = st.sampled_from([None, -1, 0, 1, 2.5, 1e30, -1e30, 10**400, "", "x", [], [[]], {}, True])
CHANGES = st.sampled_from(
    [
        lambda a: a[1:],
        lambda a: a[..., :0],
        lambda a: a[None],
        lambda a: a.ravel()[:1].reshape(()) if a.size else a,
        lambda a: a * 1e30,
        lambda a: a.astype(np.int64) * 1000,
        lambda a: a > 0,
        np.flip,
        np.zeros_like,
        np.negative,
        np.complex64,
    ]
)


def edited(content, edits):
    """Kinds 0 and 1 replace the next number, 2 and 3 overwrite, and 4 cuts the file off."""
    for where, how, piece in edits:
        # The cube favours the start, so that headers get their share.
        at = int(len(content) * (where / 10000) ** (3 if how == 0 else 1))
        if how < 2 and (number := re.compile(rb"\d+").search(content, at)):
            content = content[: number.start()] + piece + content[number.end() :]
        else:
            content = content[:at] + (b"" if how == 4 else piece + content[at + len(piece) :])
    return content


def speaks(path, excitation=None, **what):
    """Tell whether the voice speaks. If it does not, it must be refused in the proper way."""
    try:
        voice = Voice.load(path)
    except InputError as error:
        assert path.name in str(error)  # noqa: PT017
        return False
    try:
        samples, _ = voice.say(**what, excitation=excitation, rate=4)
    except InputError:
        return False
    assert len(samples) > 0
    assert abs(samples).max() <= 1
    return True


def fuzz(is_used, *strategies, examples=250):
    """Try many damaged files. A reader fails if it refuses nearly all of them, or nearly none."""
    outcomes = []

    @settings(max_examples=examples)
    @given(st.tuples(*strategies))
    def attempt(arguments):
        outcomes.append(is_used(*arguments))

    attempt()
    assert LEAST_SHARE < np.mean(outcomes) < 1 - LEAST_SHARE


def test_htsvoice(built, tmp_path):
    pulsewright("export", built.voice, "-o", path := tmp_path / "a.htsvoice")
    whole = path.read_bytes()

    def is_used(edits):
        path.write_bytes(edited(whole, edits))
        return speaks(path, labels=built.labels)

    assert is_used([])
    fuzz(is_used, EDITS)


@pytest.mark.parametrize("excitation", STORED)
def test_the_arrays_of_a_voice(excitation, tmp_path):
    header, arrays = read_header(STORED[excitation]), read_arrays(STORED[excitation])
    own = tuple(f"excitations/{name}/" for name in learners_of(excitation))
    parts = [[n for n in sorted(arrays) if n.startswith(part)] for part in (own, "model/")]

    def is_used(name, change):
        with np.errstate(all="ignore"):
            write_archive(tmp_path / "a.pwv", arrays | {name: change(arrays[name])}, header)
        return speaks(tmp_path / "a.pwv", excitation, text="Sume mesu.")

    assert is_used(parts[1][0], np.copy)
    fuzz(is_used, st.one_of(*map(st.sampled_from, filter(None, parts))), CHANGES, examples=64)


def test_the_header_of_a_voice(tmp_path):
    arrays = {path: read_arrays(path) for path in STORED.values()}

    def is_used(excitation, data):
        header = read_header(STORED[excitation])
        branch = data.draw(st.sampled_from([header, header["excitations"][excitation] or header]))
        while True:
            keys = list(branch) if isinstance(branch, dict) else range(len(branch))
            key = data.draw(st.sampled_from(keys))
            is_leaf = not (branch[key] and isinstance(branch[key], dict | list))
            if is_leaf or data.draw(st.integers(0, 3)) == 0:
                break
            branch = branch[key]
        branch[key] = data.draw(VALUES)
        write_archive(tmp_path / "a.pwv", arrays[STORED[excitation]], header)
        return speaks(tmp_path / "a.pwv", excitation, text="Sume mesu.")

    fuzz(is_used, st.sampled_from(sorted(STORED)), st.data())


@pytest.mark.parametrize("suffix", ["lab", "TextGrid"])
def test_labels(built, tmp_path, suffix):
    path, whole = tmp_path / f"a.{suffix}", built.out / f"alignments/take_01.{suffix}"

    def is_used(edits):
        path.write_bytes(edited(whole.read_bytes(), edits))
        try:
            labels = read_labels(path)
        except InputError as error:
            assert path.name in str(error)  # noqa: PT017
            return False
        assert labels.contexts
        if (times := labels.boundaries_seconds) is not None:
            assert len(times) == len(labels.contexts) + 1
            assert np.isfinite(times).all()
            assert min(np.diff(times)) >= 0
        return True

    assert is_used([])
    fuzz(is_used, EDITS, examples=150)


def test_questions(tmp_path):
    whole = b'QS "C-a" {*-a+*,*-b?+*}\n# 1\nCQS "n" {/A:(\\d+)_}\nQS L {*^1-*}\n'

    def is_used(edits):
        (tmp_path / "a.hed").write_bytes(edited(whole, edits))
        try:
            questions = read_questions(tmp_path / "a.hed")
        except InputError as error:
            assert "a.hed" in str(error)  # noqa: PT017
            return False
        assert Matcher(questions).answers(["x^1-a+b/A:2_"]).shape == (1, len(questions))
        return True

    assert is_used([])
    fuzz(is_used, EDITS)
