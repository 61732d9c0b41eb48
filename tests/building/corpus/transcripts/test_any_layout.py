"""The same recordings and texts, as one tool after another lays them out."""

import csv
import gzip
import io
import json
import zipfile
from xml.sax.saxutils import escape

import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.settings import TableSettings
from tests.building.corpus.checking import SENTENCES, check, reasons, texts_of, write_recordings
from tests.running import in_process, pulsewright

IPA = str.maketrans({"a": "ˈæ", "e": "ɛ", "i": "ɪ", "o": "ɑː", "r": "ɹ"})
GERMAN = "Nur eine Übersetzung, {}."


def lines(form, head=""):
    return head + "".join(form.format(**row) + "\n" for row in rows())


def rows():
    return [
        {"n": n, "t": t, "size": len(t), "ipa": t.lower().translate(IPA), "loud": t.upper()}
        | {"arpa": " ".join(c + "H1" * (c in "AEIOU") for c in t.upper() if c.isalpha())}
        | {"german": GERMAN.format("x" * n), "json": json.dumps(t), "xml": escape(t)}
        for n, t in enumerate(SENTENCES)
    ]


def each(name, form="{t}"):
    return {name.format(**row): form.format(**row) for row in rows()}


def as_csv(table):
    content = io.StringIO()
    csv.writer(content).writerows(table)
    return content.getvalue()


def as_ods(table):
    def element(name, inner, attributes=""):
        return f"<{name}{attributes}>{inner}</{name}>"

    def cell(value):
        kind = f'float" office:value="{value}' if isinstance(value, int) else "string"
        text = element("text:p", escape(str(value)))
        return element("table:table-cell", text, f' office:value-type="{kind}"')

    body = "".join(element("table:table-row", "".join(map(cell, row))) for row in table)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", element("table:table", body, ' table:name="Sheet1"'))
    return content.getvalue()


NUMBERED = list(enumerate(SENTENCES))
LAYOUTS = {
    "a count after the text": ("u{n}", {"9f-metadata.txt": lines("u{n}.wav|{t}|{size}")}),
    "numbers everywhere": ("{n}", {"list.txt": lines("{size}|{n}|{t}|1")}),
    "text before the name": ("a/u{n}", {"list.csv": as_csv((t, f"u{n}") for n, t in NUMBERED)}),
    "a space after each comma": (
        "u{n}",
        {"a.csv": lines('u{n}, Ann, "{t}", 1.5', "file, reader, text, seconds\n")},
    ),
    "a title above quoted cells": (
        "u{n}",
        {"a.csv": "# My list\n" + as_csv((f"u{n}", t, 2) for n, t in NUMBERED)},
    ),
    "IPA after": ("wavs/u{n}", {"metadata.csv": lines("u{n}|{t}|{ipa}")}),
    "IPA before": ("wavs/u{n}", {"metadata.csv": lines("u{n}|{ipa}|{t}")}),
    "ARPAbet": ("wavs/u{n}", {"metadata.csv": lines("u{n}|{t}|{arpa}")}),
    "a translation": ("1/u{n}", {"transcript.txt": lines("1/u{n}.wav|{t}|{t}|3.5|{german}")}),
    "foreign headings": ("u{n}", {"liste.csv": lines("u{n};{t}", "Datei;Satz\n")}),
    "phonemes in another table": (
        "wavs/u{n}",
        {"a.cleaned": lines("u{n}|{ipa}"), "b.txt": lines("DUMMY/u{n}.wav|{t}")},
    ),
    "paths of Windows": ("x/u{n}", {"lists/all.txt": lines("C:\\My data\\x\\u{n}.wav|{t}")}),
    "JSON lines": (
        "audio/u{n}",
        {"m.json": lines('{{"audio_filepath": "audio/u{n}.wav", "duration": 2, "text": {json}}}')},
    ),
    "a JSON mapping": ("u{n}", {"m.json": json.dumps({f"u{n}": t for n, t in NUMBERED})}),
    "nested JSON": (
        "u{n}",
        {
            "m.json": json.dumps(
                {"v": 1, "data": [{"a": {"p": f"u{n}"}, "s": t} for n, t in NUMBERED]}
            )
        },
    ),
    "JSON by name": (
        "u{n}",
        {"m.json": json.dumps({f"u{n}.wav": {"original": t, "clean": t} for n, t in NUMBERED})},
    ),
    "JSON beside each": ("u{n}", each("u{n}.json", '{{"id": {n}, "text": {json}}}')),
    "YAML": ("u{n}", {"clips.yaml": lines("- file: u{n}.wav\n  text: {json}")}),
    "XML": ("u{n}", {"s.xml": lines('<fileid id="u{n}">{xml}</fileid>', "<a>") + "</a>"}),
    "a spreadsheet": ("00{n}", {"prompts.ods": as_ods([("No", "Text"), *NUMBERED])}),
    "Kaldi": (
        "audio/take{n}",
        {
            "data/wav.scp": lines("a-{n} sox audio/take{n}.wav -t wav - |"),
            "data/text": lines("a-{n} {t}"),
            "data/utt2spk": lines("a-{n} a"),
            "data/spk2utt": "a " + lines("a-{n}").replace("\n", " "),
            "data/utt2dur": lines("a-{n} 1.{size}"),
        },
    ),
    "Common Voice": (
        "clips/cv_{n}",
        {
            "validated.tsv": lines(
                "c0\tcv_{n}.mp3\tab{n}f\t{t}\t{n}", "client_id\tpath\tsentence_id\tsentence\tup\n"
            ),
            "clip_durations.tsv": lines("cv_{n}.mp3\t{size}00", "clip\tduration[ms]\n"),
        },
    ),
    "LibriSpeech": ("19/198/19-198-{n}", {"19/198/19-198.trans.txt": lines("19-198-{n} {t}")}),
    "LibriTTS": ("19/u_{n}", each("19/u_{n}.normalized.txt") | each("19/u_{n}.original.txt")),
    "VCTK": ("wav48/p1/p1_{n}_mic1", each("txt/p1/p1_{n}.txt")),
    "VoxForge": (
        "wav/a{n}",
        {"etc/PROMPTS": lines("x/mfc/a{n} {loud}"), "etc/prompts-original": lines("a{n} {t}")},
    ),
    "Sphinx": ("wav/a{n}", {"etc/x.transcription": lines("<s> {t} </s> (a{n})")}),
    "TIMIT": ("a{n}", each("a{n}.txt", "0 46797 {t}")),
    "name and colon": (
        "digits/u{n}",
        {"s.txt.gz": gzip.compress(lines("digits/u{n}: {t}").encode())},
    ),
    "colon without a space": ("wav/B_{n}", {"transcript_utf8.txt": lines("B_{n}:{t}")}),
    "spaces in names": ("New take {n}", {"notes.txt": lines("New take {n}.wav {t}")}),
    "the name above": ("u{n}", {"script.txt": lines("u{n}.wav\n{t}\n")}),
    "a folder for each": ("{n}/audio", each("{n}/text.txt")),
    "one name in two folders": ("d{n}/u", {"all.txt": lines("d{n}/u|{t}")}),
    "a script without names": ("audio/take {n}", {"script.txt": lines("{t}")}),
    "times that it was cut at": (
        "wavs/u{n}",
        {"metadata.csv": lines("u{n}|{t}|{n}00.5|{n}03.5", "id|text|start|end\n")},
    ),
    "notes in brackets": ("u{n}", each("u{n}.txt", "[cough] {t} <beep>")),
}


def write(folder, recordings, files):
    write_recordings(folder, [recordings.format(n=n) for n, _ in NUMBERED])
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_recording_gets_its_own_text(tmp_path, name):
    recordings, files = LAYOUTS[name]
    manifest = check(write(tmp_path, recordings, files | {"README.txt": "1 Read me\n2 first"}))
    assert texts_of(manifest) == {f"{recordings.format(n=n)}.wav": t for n, t in NUMBERED}
    assert len({entry.id for entry in manifest.entries}) == len(SENTENCES)
    assert reasons(manifest) == ""
    assert manifest.understood


def test_check_says_what_it_understood_and_a_recipe_overrules_it(tmp_path):
    write(tmp_path, "wavs/u{n}", {"lists/log.txt": lines("u{n}|{t}|{german}")})
    said = in_process("check", tmp_path).stdout
    assert "Read lists/log.txt: recordings in column 1, text in column 2" in said
    assert "--set table.text_column=3" in said
    table = tmp_path / "lists/log.txt"
    found = in_process("check", table, "--json", "--set", "table.text_column=3").stdout
    assert json.loads(found)["entries"][1]["text"] == GERMAN.format("x")
    said = pulsewright("check", tmp_path, "--set", "table.text_column=words", status=2).stderr
    assert "log.txt: has no column 'words'" in said


def test_a_named_table_is_the_only_source_of_text(tmp_path):
    few = "\n".join(lines("u{n}|{t}").split("\n")[:6])
    files = {"metadata.csv": lines("u{n}|Other words."), "few.txt": few}
    write(tmp_path, "u{n}", files | each("u{n}.txt", "Yet others."))
    manifest = check(tmp_path, table=TableSettings(str(tmp_path / "few.txt")))
    assert [*texts_of(manifest).values()] == SENTENCES[:6]
    assert manifest.skipped == []


def test_a_table_cannot_lead_out_of_the_corpus(tmp_path):
    write_recordings(tmp_path / "private", ["secret"])
    outside = f"../private/secret.wav|Not this.\n{tmp_path}/private/secret.wav|Nor this.\n"
    manifest = check(write(tmp_path / "corpus", "u{n}", {"a.txt": lines("u{n}|{t}", outside)}))
    assert [*texts_of(manifest).values()] == SENTENCES
    assert reasons(manifest).count("secret.wav' has no usable recording in the corpus") == 2


def test_copies_builds_and_loops_of_links_add_nothing(tmp_path):
    write(tmp_path, "wav/u{n}", {"etc/txt.done.data": lines('( u{n} "{t}" )')})
    write(tmp_path, "a-copy/u{n}", {})
    write(tmp_path, "work/natural/v{n}", {"work/.pulsewright/lock": ""})
    (tmp_path / "wav/again").symlink_to(tmp_path)
    manifest = check(tmp_path)
    assert {e.id: e.audio for e in manifest.entries} == {
        f"u{n}": f"wav/u{n}.wav" for n, _ in NUMBERED
    }
    assert [each.file for each in manifest.skipped] == [str(tmp_path / "a-copy")]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("metadata.csv", "", "metadata.csv: is empty"),
        ("lines.tsv", "\n\n", "lines.tsv: is empty"),
        ("metadata.csv", "file,text\n", "metadata.csv: names none of the recordings"),
        ("log.txt", lines("other{n}|{t}") + "and|more", "log.txt: names no recording"),
        ("m.json", '{"u1": "Cut', "m.json, line 1: is not valid JSON"),
        ("sizes.csv", lines("u{n},{size}"), "sizes.csv: names recordings, but has no text"),
        ("m.xlsx", "PK", "m.xlsx: is no spreadsheet"),
        ("invalidated.tsv", lines("u{n}\t{t}"), "invalidated.tsv: lists rejected recordings"),
    ],
)
def test_a_table_that_gives_nothing_is_named(tmp_path, name, content, cause):
    manifest = check(write(tmp_path, "u{n}", {name: content}))
    assert manifest.entries == []
    assert cause in manifest.skipped[0].reason


def test_a_named_table_that_gives_nothing_is_refused(tmp_path):
    write(tmp_path, "u{n}", {"a.txt": ""})
    with pytest.raises(InputError, match=r"a\.txt: is empty"):
        check(tmp_path, table=TableSettings(str(tmp_path / "a.txt")))


def test_tables_that_disagree_are_not_mixed_in_silence(tmp_path):
    write(tmp_path, "u{n}", {"metadata.csv": lines("u{n}|{t}"), "old.txt": lines("u{n}|No, {t}")})
    manifest = check(tmp_path)
    assert [*texts_of(manifest).values()] == SENTENCES
    assert any("old.txt: has other text than" in each for each in manifest.warnings)
