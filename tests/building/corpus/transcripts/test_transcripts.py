import csv
import io
import unicodedata

import pytest

from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.transcripts.tables.rows import read_table
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading
from tests.building.corpus.checking import (
    TEXTS,
    check,
    entry,
    reasons,
    write_flat,
    write_recordings,
)

ENGLISH = make_front_end(Reading("english"))
SAVINGS = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "windows": lambda text: text.replace("'", "’").encode("cp1252"),
    "mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "crlf and blank lines": lambda text: f"\n{text}\n".replace("\n", "\r\n\r\n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "curly": lambda text: text.replace("'", "’").replace(' "', " “").replace('" ', "” ").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
}


def lines(form):
    rows = reversed(TEXTS.items())
    return "".join(form.format(id=n, text=t, escaped=t.replace('"', '\\"')) + "\n" for n, t in rows)


def spreadsheet(delimiter):
    content = io.StringIO()
    rows = [("File", "Speaker", "Text"), *((f"{n}.wav", "Ann", t) for n, t in TEXTS.items())]
    csv.writer(content, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return content.getvalue()


def assert_clean(manifest):
    assert manifest.skipped == []
    found = {each.id: ENGLISH.tokens(each.text) for each in manifest.entries}
    assert found == {name: ENGLISH.tokens(text) for name, text in TEXTS.items()}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("layout", ["flat", "LJSpeech", "festvox"])
def test_every_layout_however_it_was_saved(tmp_path, layout, saving):
    folder, files = {
        "flat": (".", {f"{name}.txt": f"{text}\n" for name, text in TEXTS.items()}),
        "LJSpeech": ("wavs", {"metadata.csv": lines("{id}|{text}|{text}")}),
        "festvox": ("wav", {"etc/txt.done.data": lines('( {id} "{escaped}" )')}),
    }[layout]
    write_recordings(tmp_path / folder)
    (tmp_path / "etc").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_bytes(SAVINGS[saving](text))
    manifest = check(tmp_path, encoding="mac_roman" if saving == "mac" else None)
    assert_clean(manifest)
    assert manifest.layout == layout
    guesses = [each for each in manifest.warnings if "is not Unicode" in each]
    assert len(guesses) == (saving == "windows")


@pytest.mark.parametrize(
    "content",
    [
        lines("{id}|{text}"),
        "id|transcription|normalized_transcription\n" + lines("{id}|x|{text}"),
        "My recordings\n\nname|sentence\n" + lines("wavs/{id}.wav | {text} "),
        lines("{id}|Ann|{text}"),
        lines("{id}|{text}|"),
        lines("{id}\t{text}"),
        lines("{id},{text}"),
        lines("{id}, {text}"),
        lines("{id};{text}") + ";\n",
        *map(spreadsheet, ",;\t|"),
    ],
)
def test_tables_with_headers_quotes_and_separators(tmp_path, content):
    write_recordings(tmp_path / "wavs")
    (tmp_path / "metadata.csv").write_text(content)
    assert_clean(check(tmp_path))


def test_the_separator_inside_a_field_and_numbers_that_lost_their_zeros(tmp_path):
    (tmp_path / "m.csv").write_text("1|Take 2|Take two\n2|Yes|Yes\n3|a|b|a|b\n4|No|No\n5|a|b|c")
    names = Names([tmp_path / f"00{n}.wav" for n in range(1, 6)])
    rows = read_table(tmp_path / "m.csv", names, None).rows
    assert [row.audio.stem for row in rows] == ["001", "002", "003", "004", "005"]
    assert [row.text for row in rows] == ["Take two", "Yes", "a b", "No", None]


def test_a_named_code_page_is_not_guessed_at(tmp_path):
    (write_flat(tmp_path) / "a1.txt").write_bytes("Ein Café".encode("cp850"))
    manifest = check(tmp_path, encoding="cp850")
    assert entry(manifest, "a1").text == "Ein Café"
    assert not [each for each in manifest.warnings if "Unicode" in each]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "a4.txt: the text of 'a4' has no words"),
        ("... !", "has no words"),
        ("Say привет", "has 'привет', which cannot be pronounced"),
        ("Nothing more happened. " * 9, "is too long to say in the 1."),
        ("word " * 5000, "more than 20,000 characters"),
    ],
)
def test_an_unusable_transcript_is_named(tmp_path, text, cause):
    (write_flat(tmp_path) / "a4.txt").write_text(text)
    manifest = check(tmp_path, language="en")
    assert cause in reasons(manifest)
    assert len(manifest.entries) == len(TEXTS) - 1


def test_a_recording_saved_as_a_transcript_is_named(tmp_path):
    (write_flat(tmp_path) / "a4.txt").write_bytes((tmp_path / "a4.wav").read_bytes())
    assert "a4.txt: is not a text file" in reasons(check(tmp_path, language="en"))


def test_unknown_words_are_listed_and_digits_need_a_language(tmp_path):
    (write_flat(tmp_path) / "a4.txt").write_text("Zorbly, zorbly.")
    assert check(tmp_path).unknown_words == {"zorbly": 2}
    assert "'1200', which cannot be" in reasons(check(tmp_path, language="yo"))
    assert check(tmp_path, language="es").skipped == []


def test_no_line_of_a_table_is_dropped_in_silence(tmp_path):
    write_recordings(tmp_path / "wav")
    (tmp_path / "etc").mkdir()
    rows = lines('( {id} "{text}" )').splitlines()[3:]
    rows += ['( a1 "Other words" )', rows[0], '( a5 "cut off', '( b9 "No audio" )', "rubbish"]
    (tmp_path / "etc/txt.done.data").write_text("\n".join(rows))
    manifest = check(tmp_path)
    assert [each.id for each in manifest.entries] == ["a2", "a3", "a4"]
    for expected in (
        "line 5: has other text for 'a1' than",
        "line 7: cannot be made out",
        "line 8: 'b9' has no usable recording",
        "line 9: cannot be made out",
        "a6.wav: has no text or labels",
        "a7.wav: has no text or labels",
    ):
        assert expected in reasons(manifest)
