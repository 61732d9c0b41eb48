import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.textfile import common_code_page, decode_text, read_text

SPANISH = [
    "El niño comió en la montaña.",
    "Mañana será otro día.",
    "¿Dónde está la estación de autobuses?",
    "Nadie respondió a la pregunta del señor.",
    "Él pasó el año entero junto al río.",
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("named", [None, "cp1251"])
def test_unicode_reads_the_same_however_it_was_saved(encoding, line_end, named, recwarn):
    content = f"cafe\u0301 au lait{line_end}two".encode(encoding)
    assert decode_text(content, "a", named) == "caf\u00e9 au lait\ntwo"
    assert not recwarn


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_needs_no_byte_order_mark(encoding):
    text = "Она завела прядь волос за ухо и пошла через улицу."
    assert decode_text(text.encode(encoding), "a", None) == text


def test_blank_lines_survive_old_mac_line_ends():
    assert decode_text(b"One.\r\rTwo.\r\r\nThree.", "a", None) == "One.\n\nTwo.\nThree."


@given(st.text("aZ1 +/~$\x1b\x7féÃ©ß€ʃˈжא中😀", max_size=12), st.sampled_from([None, "cp932"]))
def test_utf8_is_never_taken_for_anything_else(text, named):
    assert decode_text(text.encode(), "a", named) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("I don’t know, “really”.", "cp1252"),
        (" ".join(SPANISH), "cp1252"),
        ("Über den Flüssen lag der Nebel, und die Straßen waren leer.", "cp1252"),
        ("Il était déjà très tard quand nous sommes arrivés dans le village.", "cp1252"),
        ("Żółta łódź płynęła wzdłuż brzegu, a księżyc świecił nad łąką.", "cp1250"),
        ("Příliš žluťoučký kůň úpěl ďábelské ódy.", "cp1250"),
        ("Она завела прядь волос за ухо и пошла через улицу.", "cp1251"),
        ("Она завела прядь волос за ухо и пошла через улицу.", "koi8-u"),
        ("Η γάτα κοιμάται πάνω στον καναπέ όλο το απόγευμα.", "cp1253"),
        ("今日はとても良い天気ですね。散歩に行きましょう。", "cp932"),
        ("今天的天气很好，我们一起去公园散步吧。", "gb18030"),
    ],
    ids=lambda value: value[:9],
)
def test_an_encoding_is_guessed_aloud(text, encoding):
    with pytest.warns(InputWarning, match=f"notes: .* is read as {encoding}.*--encoding"):
        assert decode_text(text.encode(encoding), "notes", None) == text


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman", "Latin-1", "utf-16-le"])
def test_a_named_encoding_is_used_in_silence(encoding, recwarn):
    assert decode_text("Ein Café".encode(encoding), "a", encoding) == "Ein Café"
    assert not recwarn


def test_short_files_are_judged_together_without_those_that_need_no_guess(tmp_path):
    for number, line in enumerate(SPANISH):
        (tmp_path / f"{number}.txt").write_text(line, "cp1252")
    (tmp_path / "unicode.txt").write_text("Пример. " * 99)
    (tmp_path / "binary.txt").write_bytes(np.random.default_rng(0).bytes(5000))
    with pytest.warns(InputWarning, match=r"0.txt \(like 4 more\): .* as in 'niño'"):
        assert common_code_page(sorted(tmp_path.iterdir()), 1) == "cp1252"
    assert common_code_page([tmp_path / "unicode.txt", tmp_path / "missing.txt"], 1) is None


@pytest.mark.parametrize(
    ("content", "encoding", "cause"),
    [
        (b"one\ncaf\xe9", "utf-8", "notes, line 2: is not UTF-8"),
        (b"one", "latin-99", "no encoding 'latin-99'"),
        (b"RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0" + b"\xf0\xff" * 9, None, "notes: is not a text"),
        (np.random.default_rng(0).bytes(900), None, "notes: is not a text"),
        (np.random.default_rng(0).bytes(900), "cp1251", "notes: is not a text"),
        (b"a" * 2000, None, "notes: is larger"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_text_is_named_with_its_cause(tmp_path, content, encoding, cause, recwarn):
    (tmp_path / "notes").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "notes", 0.001, encoding)
    assert not recwarn


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("text", "line"),
    [("one\nca\0fé\n", 2), ("one\ncafé\n" + "\0" * 70_000, 3), ("o\0\0\0ne\ncafé\n", 1)],
    ids=["inside", "padding", "run"],
)
def test_stray_nuls_are_dropped_with_a_warning(encoding, text, line):
    with pytest.warns(InputWarning, match=f"a, line {line}: has a NUL"):
        assert decode_text(text.encode(encoding), "a", "cp1252") == "one\ncafé\n"
