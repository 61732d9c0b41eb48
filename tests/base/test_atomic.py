import errno

import pytest

from pulsewright.base.atomic import atomic_file


def test_a_failed_write_keeps_the_old_file_and_leaves_nothing(tmp_path):
    def fill_the_disk():
        with atomic_file(tmp_path / "kept") as file:
            file.write(b"half")
            raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "kept").write_text("old")
    with pytest.raises(OSError, match="kept"):
        fill_the_disk()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
