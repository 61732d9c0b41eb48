import io
import zipfile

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
    with pytest.raises(ValueError, match="allow_pickle=False"):
        read_arrays(tmp_path / "a")
