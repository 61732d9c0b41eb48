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
from tests.synthetic import write_flat_corpus

STORED = {
    excitation: path
    for path in sorted(ROOT.glob("tests/stored/*.pwv"))
    for excitation in read_header(path)["excitations"]
}
UNITS = ("units-psola", "units-frequency-mixed", "units-events")
pytestmark = pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
MANY = settings(max_examples=250)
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
# Where, as a share; whether at a number in the text or at a whole float; and what goes there.
EDITS = st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 4), PIECES), min_size=1, max_size=3)
VALUES = st.sampled_from([None, -1, 0, 1, 2.5, 1e30, -1e30, 10**400, "", "x", [], [[]], {}, True])


def edited(content, edits):
    for where, how, piece in edits:
        # Squared, so that headers get their share.
        at = int(len(content) * (where / 10000) ** (3 if how == 0 else 1))
        if how < 2 and (number := re.compile(rb"\d+").search(content, at)):
            content = content[: number.start()] + piece + content[number.end() :]
        else:
            content = content[:at] + (b"" if how == 4 else piece + content[at + len(piece) :])
    return content


def speaks_or_is_refused(path, excitation=None, **what):
    try:
        voice = Voice.load(path)
    except InputError as error:
        assert path.name in str(error)  # noqa: PT017
        return
    try:
        samples, _ = voice.say(**what, excitation=excitation, rate=4)
    except InputError:
        return
    assert abs(samples).max() <= 1


@pytest.fixture(scope="module")
def folder(built, tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzzing")
    pulsewright("export", built.voice, "-o", folder / "whole.htsvoice")
    return folder


@MANY
@given(EDITS)
def test_htsvoice(built, folder, edits):
    (folder / "a.htsvoice").write_bytes(edited((folder / "whole.htsvoice").read_bytes(), edits))
    speaks_or_is_refused(folder / "a.htsvoice", labels=built.labels)


@pytest.fixture(scope="module")
def voices(folder):
    """For each excitation, a small voice that has it."""
    write_flat_corpus(folder / "corpus", count=8)
    settings = [
        f"excitations=[{','.join(UNITS)}]",
        "sample_rate=8000",
        "ensemble.size=0",
        "text.language=cs",
    ]
    settings += [f"excitation_settings.{name}.megabytes=0.1" for name in UNITS]
    arguments = ["--corpus", folder / "corpus", "--out", folder / "out", "--until", "voice"]
    pulsewright("build", *arguments, *(f"--set={each}" for each in settings))
    return sorted((STORED | dict.fromkeys(UNITS, folder / "out/voice.pwv")).items())


@settings(max_examples=900)
@given(data=st.data())
def test_the_arrays_of_a_voice(folder, voices, data):
    excitation, voice = data.draw(st.sampled_from(voices))
    arrays, own = read_arrays(voice), tuple(f"excitations/{n}/" for n in learners_of(excitation))
    part = data.draw(st.sampled_from([own or "model/", "model/"]))
    name = data.draw(st.sampled_from(sorted(n for n in arrays if n.startswith(part))))
    changes = [
        lambda a: a[1:],
        lambda a: a[..., :0],
        lambda a: a[None],
        lambda a: a.ravel()[0],
        np.flip,
        np.zeros_like,
        np.negative,
        np.complex64,
    ]
    changes += [lambda a: a * 1e30, lambda a: a.astype(np.int64) * 1000, lambda a: a > 0]
    with np.errstate(all="ignore"):
        arrays[name] = data.draw(st.sampled_from(changes))(arrays[name])
    write_archive(folder / "a.pwv", arrays, read_header(voice))
    speaks_or_is_refused(folder / "a.pwv", excitation, text="Sume mesu.")


@MANY
@given(data=st.data())
def test_the_header_of_a_voice(folder, voices, data):
    excitation, voice = data.draw(st.sampled_from(voices))
    header = read_header(voice)
    branch = data.draw(st.sampled_from([header, header["excitations"][excitation] or header]))
    while True:
        key = data.draw(
            st.sampled_from(list(branch) if isinstance(branch, dict) else range(len(branch)))
        )
        if not (
            branch[key] and isinstance(branch[key], dict | list) and data.draw(st.integers(0, 3))
        ):
            break
        branch = branch[key]
    branch[key] = data.draw(VALUES)
    write_archive(folder / "a.pwv", read_arrays(voice), header)
    speaks_or_is_refused(folder / "a.pwv", excitation, text="Sume mesu.")


@MANY
@given(st.sampled_from(["lab", "TextGrid"]), EDITS)
def test_labels(built, folder, suffix, edits):
    path = folder / f"a.{suffix}"
    path.write_bytes(edited((built.out / f"alignments/take_01.{suffix}").read_bytes(), edits))
    try:
        contexts, times, _ = vars(read_labels(path)).values()
    except InputError as error:
        assert path.name in str(error)  # noqa: PT017
        return
    assert contexts
    assert times is None or (len(times) == len(contexts) + 1 and min(np.diff(times)) >= 0)
    assert np.isfinite(times or 0).all()


@MANY
@given(EDITS)
def test_questions(folder, edits):
    whole = b'QS "C-a" {*-a+*,*-b?+*}\n# 1\nCQS "n" {/A:(\\d+)_}\nQS L {*^1-*}\n'
    (folder / "a.hed").write_bytes(edited(whole, edits))
    try:
        questions = read_questions(folder / "a.hed")
    except InputError as error:
        assert "a.hed" in str(error)  # noqa: PT017
        return
    assert Matcher(questions).answers(["x^1-a+b/A:2_"]).shape == (1, len(questions))
