import errno
import io
import zipfile

import numpy as np
import pytest

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.textfile import TextStream, read_text, read_user_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    (tmp_path / "a").write_bytes(f"cafe\u0301 au lait{line_end}two".encode(encoding))
    assert read_text(tmp_path / "a", 1) == "caf\u00e9 au lait\ntwo"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"one\ncaf\xe9", "line 2: is not UTF-8"),
        (b"RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0" + bytes(900), "not a text"),
        (np.random.default_rng(0).bytes(900), "not a text"),
        (bytes(900), "only NUL bytes"),
        (b"a" * 2000, "larger"),
    ],
)
def test_unreadable_text_is_named_with_its_cause(tmp_path, content, cause):
    (tmp_path / "notes").write_bytes(content)
    with pytest.raises(InputError, match=f"notes.*{cause}"):
        read_text(tmp_path / "notes", 0.001)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("text", "line"),
    [("one\nca\0fé\n", 2), ("one\ncafé\n" + "\0" * 70_000, 3), ("o\0\0\0ne\ncafé\n", 1)],
    ids=["inside", "padding", "run"],
)
def test_stray_nuls_are_dropped_with_a_warning(tmp_path, encoding, text, line):
    (tmp_path / "a").write_bytes(content := text.encode(encoding))
    with pytest.warns(InputWarning, match=f"a, line {line}: has a NUL"):
        assert read_user_text(tmp_path / "a", 1, "cp1252") == "one\ncafé\n"
    stream = TextStream(io.BytesIO(content), "a", "cp1252")
    with pytest.warns(InputWarning, match=f"a, line {line}: has a NUL") as caught:
        assert "".join(stream) == "".join(stream) == "one\ncafé\n"
    assert len(caught) == 1


def test_binary_is_not_taken_for_a_code_page(tmp_path, recwarn):
    (tmp_path / "a").write_bytes(content := np.random.default_rng(0).bytes(5000))
    with pytest.raises(InputError, match="not a text file"):
        read_user_text(tmp_path / "a", 1, None)
    with pytest.raises(InputError, match="not a text file"):
        list(TextStream(io.BytesIO(content), "a", None))
    assert not recwarn


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    (tmp_path / "a").write_bytes("déjà vu, ".encode() + b"don\x92t")
    with pytest.warns(InputWarning, match="a few bytes"), (tmp_path / "a").open("rb") as file:
        read = {"".join(TextStream(file, "a", None)), read_user_text(tmp_path / "a", 1, None)}
    assert read == {"déjà vu, don’t"}


def test_a_failed_write_keeps_the_old_file_and_leaves_nothing(tmp_path):
    def fill_the_disk():
        with atomic_file(tmp_path / "kept") as file:
            file.write(b"half")
            raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "kept").write_text("old")
    with pytest.raises(OSError, match="kept"):
        fill_the_disk()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_archives_keep_their_content(tmp_path):
    table = np.arange(6.0).reshape(2, 3).T
    write_archive(tmp_path / "a", {"x/y": table}, {"name": "\u00e9"})
    assert read_header(tmp_path / "a") == {"name": "\u00e9"}
    np.testing.assert_array_equal(read_arrays(tmp_path / "a")["x/y"], table)


def test_a_pickled_array_is_never_loaded(tmp_path):
    content = io.BytesIO()
    np.save(content, np.array([{}], dtype=object))
    with zipfile.ZipFile(tmp_path / "a", "w") as archive:
        archive.writestr("x.npy", content.getvalue())
    with pytest.raises(ValueError, match="does not hold the numbers"):
        read_arrays(tmp_path / "a")
