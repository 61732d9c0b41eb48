"""Long recordings with plain text, read with a preamble, a skipped line and a repeated one."""

import re
import textwrap
import tracemalloc
from itertools import pairwise

import numpy as np
import pytest
import soundfile

from pulsewright.building.alignment.cepstra import filterbank
from pulsewright.building.alignment.guessing import english_stand_ins
from pulsewright.building.corpus.transcripts.prose import sentences_of
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading
from tests.building.corpus.checking import check, reasons
from tests.synthetic import ROOM_NOISE, sentence, spelt

RATE, SKIPPED, REPEATED = 16000, 10, 20


def write_chapter(path, seed, count=30, is_brisk=False):
    """Returns its text's lines, and the times of each reading of each; None for the preamble."""
    rng, pieces, lines, times = np.random.default_rng(seed), [], [], {}
    for number in range(-2, count):
        parts = [sentence(rng) for _ in range(rng.integers(1, 4))]
        text = ", ".join(spelt(phones)[:-1] for _, phones, _ in parts).capitalize() + "."
        lines += [text] * (number >= 0)
        for _ in range({SKIPPED: 0, REPEATED: 2}.get(number, 1)):
            start = sum(map(len, pieces)) / RATE
            pieces += [
                samples[round(edges[1] * RATE) : round(edges[-2] * RATE)] if is_brisk else samples
                for samples, _, edges in parts
            ]
            times.setdefault(text if number >= 0 else None, []).append(
                (start, sum(map(len, pieces)) / RATE)
            )
            pieces.append(np.zeros(0 if is_brisk else int(rng.uniform(0.1, 0.6) * RATE)))
    samples = np.concatenate(pieces)
    soundfile.write(path, samples + ROOM_NOISE * rng.standard_normal(len(samples)), RATE)
    return lines, times


def seconds_in(message):
    return [60 * int(m) + float(s) for m, s in re.findall(r"(\d+):(\d\d\.\d)", message)]


def assert_cut_rightly(manifest, name, times, tolerance=0.2):
    entries = [entry for entry in manifest.entries if entry.audio == name]
    assert [entry.text for entry in entries] == [text for text in times if text]
    for entry in entries:
        errors = np.array(times[entry.text]) - (entry.start, entry.start + entry.seconds)
        assert abs(errors).max(axis=1).min() < tolerance


def test_sentences_are_found_and_flaws_are_named_with_their_times(tmp_path):
    truths = {name: write_chapter(tmp_path / f"{name}.flac", n) for n, name in enumerate("ab")}
    (tmp_path / "a.txt").write_text("\n".join(truths["a"][0]))
    (tmp_path / "b.txt").write_text(re.sub(r"(.{60,}?) ", "\\1\n", " ".join(truths["b"][0])))
    manifest = check(tmp_path, tmp_path / ".cache", language="fi")
    for name, (_, times) in truths.items():
        assert_cut_rightly(manifest, f"{name}.flac", times)
    lines, times = truths["a"]
    preamble, repeat, skip = (each.reason for each in manifest.skipped[:3])
    np.testing.assert_allclose(seconds_in(preamble), [0, times[None][-1][1]], atol=0.3)
    assert abs(np.array(times[lines[REPEATED]]) - seconds_in(repeat)).max(axis=1).min() < 0.3
    assert f"a.txt, line {SKIPPED + 1}: '{lines[SKIPPED][:20]}" in skip
    assert abs(times[lines[SKIPPED - 1]][0][1] - seconds_in(skip)[0]) < 0.3
    assert len(manifest.skipped) == 6
    assert check(tmp_path, tmp_path / ".cache", language="fi") == manifest


def test_one_text_for_several_recordings_with_pages_that_nobody_read(tmp_path):
    truths = {f"part {n}.wav": write_chapter(tmp_path / f"part {n}.wav", n) for n in (9, 10)}
    rng = np.random.default_rng(0)
    unread = [spelt([p for _ in "abcdef" for p in sentence(rng)[1]]) for _ in range(20)] * 15
    first, second = (lines for lines, _ in truths.values())
    (tmp_path / "book.txt").write_text("\n".join(unread[:40] + first + unread + second))
    manifest = check(tmp_path, language="fi")
    for name, (_, times) in truths.items():
        assert_cut_rightly(manifest, name, times)
    assert "and 299 more, to line 370, was not heard" in reasons(manifest)


def test_a_chapter_with_no_pauses_is_cut_by_its_own_text_and_by_no_other(tmp_path):
    lines, times = write_chapter(tmp_path / "a.wav", 0, 50, is_brisk=True)
    (tmp_path / "a.txt").write_text("\n".join(lines))
    assert_cut_rightly(check(tmp_path, language="fi"), "a.wav", times, tolerance=0.1)
    other, _ = write_chapter(tmp_path / ".other.wav", 1, 50, is_brisk=True)
    (tmp_path / "a.txt").write_text("\n".join(other))
    assert [entry.start for entry in check(tmp_path, language="fi").entries] == [None]


@pytest.mark.parametrize(
    ("letter", "sounds"),
    [("ш", "sh"), ("ش", "sh"), ("ס", "s"), ("म", "m"), ("ी", "iy"), ("्", ""), ("す", "s uw")],
)
def test_letters_of_any_script_have_english_stand_ins(letter, sounds):
    assert english_stand_ins([letter], "letters") == {letter: sounds.split()}


def test_a_long_text_is_divided_where_a_reader_would_pause():
    front_end = make_front_end(Reading("graphemes", "fi"))
    clause = " ".join(["masa sumi"] * 20)
    text = f"Sama.\n\n{clause},\n{clause}. Mesu [cough] sama.\n{'sa ' * 20_000}"
    found = list(sentences_of(text, front_end))
    assert [(each.line, len(each.words)) for each in found[:4]] == [
        (1, 1),
        (3, 40),
        (4, 40),
        (4, 2),
    ]
    assert sum(len(each.words) for each in found[4:]) == 20_000
    assert max(len(each.words) for each in found) <= 125


def test_ragged_lines_are_sentences_without_capitals_or_stops_but_wrapped_lines_are_not():
    front_end = make_front_end(Reading("graphemes", "fi"))
    lines = [" ".join(["masa"] * (3 + 7 * n % 12)) for n in range(30)]
    assert [each.text.strip() for each in sentences_of("\n".join(lines), front_end)] == lines
    wrapped = textwrap.fill(" ".join(f"{line.capitalize()}." for line in lines), 60)
    assert [len(each.words) for each in sentences_of(wrapped, front_end)] == [
        len(line.split()) for line in lines
    ]


@pytest.mark.parametrize("rate", [8000, 44100])
def test_listening_takes_no_more_memory_for_a_longer_recording(rate):
    block = np.random.default_rng(0).normal(size=rate) / 10

    def peak(seconds):
        tracemalloc.start()
        with filterbank([block] * seconds, rate) as bank:
            assert abs(bank.step_count - 100 * seconds) < 20
            pieces = [bank.cepstra(*span) for span in pairwise([0, 70, 200])]
            np.testing.assert_allclose(np.vstack(pieces), bank.cepstra(0, 200), atol=1e-5)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(300) < 1.2 * peak(10)
