import io
import zipfile
from contextlib import nullcontext

import numpy as np
import pytest

from pulsewright.base.archive import read_arrays, read_header, write_archive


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
    with pytest.raises(ValueError, match="OBJECT"):
        read_arrays(tmp_path / "a")


def test_numpy_reads_a_compressed_archive_alike(tmp_path):
    steps = np.random.default_rng(0).normal(0, 4, (20_000, 30)).astype(np.int8)
    arrays = {"steps": steps, "links": np.arange(100_000), "empty": np.zeros((0, 3))}
    write_archive(tmp_path / "a", arrays, compress=True)
    with np.load(tmp_path / "a") as theirs:
        for name, array in read_arrays(tmp_path / "a").items():
            np.testing.assert_array_equal(array, arrays[name], strict=True)
            np.testing.assert_array_equal(array, theirs[name], strict=True)
    np.savez_compressed(tmp_path / "b", **arrays)
    assert (tmp_path / "a").stat().st_size < 0.97 * (tmp_path / "b.npz").stat().st_size


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
@pytest.mark.parametrize("lie", [{}, {"CRC": 0}, {"file_size": 200}, {"file_size": 10**6}], ids=str)
def test_a_member_must_be_what_the_directory_says(tmp_path, method, lie):
    table = np.arange(60_000, dtype=">f8").reshape(3, -1).T
    np.lib.format.write_array(content := io.BytesIO(), table, version=(2, 0))
    with zipfile.ZipFile(tmp_path / "a", "w", method) as archive:
        archive.writestr("x.npy", content.getvalue())
        for name, value in lie.items():
            setattr(archive.getinfo("x.npy"), name, value)
    with pytest.raises(zipfile.BadZipFile) if lie else nullcontext():
        np.testing.assert_array_equal(read_arrays(tmp_path / "a")["x"], table, strict=True)
