"""Transcripts with unknown extensions, and faults that many files share."""

import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.findings import said_once
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.cli.building.check import summary
from tests.building.corpus.checking import SENTENCES, check, texts_of, write_recordings

SAID = SENTENCES[:6]
TRANSLATED = [f"Voici la phrase {word}." for word in ("une", "deux", "trois", "dix", "cent", "six")]
NAMES = [f"first {word}'s take" for word in ("al", "bo", "cy", "di", "ed", "flo")]


def write(folder, **kinds):
    write_recordings(folder, NAMES)
    for extension, texts in kinds.items():
        for name, text in zip(NAMES, texts, strict=False):
            (folder / f"{name}.{extension.replace('_', '.')}").write_text(text)
    return folder


def left_out(manifest):
    return [line for line in summary(manifest) if line.startswith("Left out")]


@pytest.mark.parametrize(
    "others",
    [
        {},
        {"f0": [f"0.0\n12{n}.5\n" for n in range(6)]},
        {"mb_cleaned": [text.lower()[:-1] for text in SAID]},
        {"spk": ["anna"] * 6},
        {"wrd": [f"0 3200 {text.split()[2]}\n3200 9000 word\n" for text in SENTENCES[:3]]},
        {"eaf": [f"<doc><words>{text} and so on</words></doc>" for text in TRANSLATED]},
    ],
)
def test_the_one_unknown_extension_that_holds_text_is_read(tmp_path, others):
    manifest = check(write(tmp_path, mb=SAID, **others))
    assert [*texts_of(manifest).values()] == SAID
    assert manifest.understood == ["6 .mb files named after recordings: text"]
    assert manifest.skipped == []


def test_a_transcript_beside_a_translation_must_be_chosen(tmp_path):
    write(tmp_path, mb=SAID, fr=TRANSLATED)
    [line] = left_out(check(tmp_path))
    assert "--set table.extension=fr or --set table.extension=mb" in line
    assert "6 in all" in line
    write(tmp_path, txt=TRANSLATED)
    assert [*texts_of(check(tmp_path, table=TableSettings(extension=".MB"))).values()] == SAID
    with pytest.raises(InputError, match="Did you mean 'mb'"):
        check(tmp_path, table=TableSettings(extension="mbb"))


def test_a_translation_does_not_stand_in_for_one_missing_transcript(tmp_path):
    manifest = check(write(tmp_path, txt=SAID[:5], fr=TRANSLATED))
    assert [*texts_of(manifest).values()] == SAID[:5]


def test_files_that_hold_no_text_are_named_once(tmp_path):
    manifest = check(write(tmp_path, docx=["PK\x03\x04\0\0\x01\x02"] * 6))
    [line] = left_out(manifest)
    assert "al's take.docx does not look like plain text" in line
    assert len(manifest.skipped) == 6


def test_only_messages_with_the_same_fault_are_said_once():
    words = [
        f"my texts/all.csv, line {n}: the text of 'a{n}' has '{word}', which cannot be pronounced."
        for n, word in enumerate(["½", "d'or", "b", "c", "x y", "z"])
    ]
    short = [f"day {n}/a.wav: lasts only 0.0{n} s. Record it again." for n in range(7)]
    empty = [f"{n}.wav: holds no sound. Record it again." for n in range(2)]
    first, second, *rest = said_once([*words, *short, *empty])
    assert first.startswith(f"{words[0]} The same goes for 6 in all")
    assert second.startswith(f"{short[0]} The same goes for 7 in all")
    assert rest == empty
