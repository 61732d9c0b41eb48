import re
import warnings

import pytest
from praatio import textgrid

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.praat import format_textgrid, read_textgrid
from pulsewright.speaking.labels.tiers import read_tier

PHONES = [(5e-05, 0.1, "k"), (0.1, 0.2, "é"), (0.3, 0.4, '"a 1')]
WORDS = [(5e-05, 0.2, "ké"), (0.3, 0.9, "a")]


def saved(path, names=("words", "phones"), form="long_textgrid"):
    grid = textgrid.Textgrid()
    grid.addTier(textgrid.PointTier("tones", [(0.1, "H*")], 0, 1))
    for name, rows in zip(names, (WORDS, PHONES), strict=False):
        grid.addTier(textgrid.IntervalTier(name, rows, 0, 1))
    grid.save(str(path), form, includeBlankSpaces=True)
    return path


@pytest.mark.parametrize("form", ["long_textgrid", "short_textgrid"])
@pytest.mark.parametrize("names", [("words", "phones"), ("ORT-MAU", "MAU"), ("Mary", "John")])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
def test_long_and_short_grids_with_any_tier_names(tmp_path, form, names, encoding):
    path = saved(tmp_path / "a.TextGrid", names, form)
    path.write_bytes(path.read_text().rstrip().replace("\n", "\r\n").encode(encoding))
    labels = read_labels(path)
    assert [*map(phone_of, labels.contexts)] == ["pau", "k", "é", "pau", '"a 1', "pau"]
    assert labels.boundaries_seconds == (0, 5e-05, 0.1, 0.2, 0.3, 0.4, 1)
    assert read_textgrid(path).text == "ké a"


def test_a_grid_of_words_alone_is_a_transcript(tmp_path):
    assert read_textgrid(saved(tmp_path / "a.TextGrid", ["Mary"])) == ([], "ké a")


def test_a_damaged_grid_is_named_with_its_line(tmp_path):
    path = saved(tmp_path / "a.TextGrid")
    path.write_text(path.read_text()[:-150])
    with pytest.raises(InputError, match=r"a.TextGrid, line \d\d: the TextGrid ends too soon"):
        read_textgrid(path)
    path.write_text('"something" else')
    with pytest.raises(InputError, match="is not a TextGrid"):
        read_textgrid(path)


@pytest.mark.parametrize("form", ["long_textgrid", "short_textgrid"])
@pytest.mark.parametrize("error", [-3, -1, 1, 50])
def test_wrong_counts_of_whole_intervals_change_nothing(tmp_path, form, error):
    path = saved(tmp_path / "a.TextGrid", form=form)
    right, content = read_textgrid(path), path.read_text()
    counts = r'("(?:tones|words|phones)"\D+\d+\D+\d+\D+)(\d+)'
    wrong, changes = re.subn(counts, lambda m: f"{m[1]}{max(0, int(m[2]) + error)}", content)
    path.write_text(wrong)
    assert (changes, read_textgrid(path)) == (3, right)


def test_a_time_of_endless_digits_is_named_with_its_line(tmp_path):
    path = saved(tmp_path / "a.TextGrid")
    path.write_text(path.read_text().replace("xmax = 0.4", f"xmax = {'9' * 5000}"))
    with pytest.raises(InputError, match=r"a.TextGrid, line \d\d: a TextGrid has a number here"):
        read_textgrid(path)


def test_a_wrong_count_of_tiers(tmp_path):
    path = saved(tmp_path / "a.TextGrid")
    right, content = read_textgrid(path), path.read_text()
    path.write_text(content.replace("\nsize = 3", "\nsize = 1"))
    assert read_textgrid(path) == right
    path.write_text(content.replace("\nsize = 3", "\nsize = 4"))
    with pytest.warns(InputWarning, match="has 3 of the 4 tiers"):
        assert read_textgrid(path) == right


@pytest.mark.parametrize("form", ["long_textgrid", "short_textgrid"])
def test_a_grid_cut_anywhere_is_never_read_in_silence(tmp_path, form):
    path = saved(tmp_path / "a.TextGrid", form=form)
    content = path.read_text().rstrip()
    for length in range(len(content)):
        path.write_text(content[:length])
        with warnings.catch_warnings(action="error"), pytest.raises((InputError, InputWarning)):
            read_textgrid(path)


def test_a_contour_has_all_its_points_whatever_it_states(tmp_path):
    content = '"ooTextFile"\n"PitchTier"\n0\n1\n{}\n0.1\n100\n0.5\n200\n'
    (tmp_path / "a").write_text(content.format(1))
    assert list(read_tier(tmp_path / "a", "PitchTier").values) == [100, 200]
    (tmp_path / "a").write_text(content.format(3))
    with pytest.raises(InputError, match="after 2 of its 3 points"):
        read_tier(tmp_path / "a", "PitchTier")


def test_what_is_written_opens_in_praatio(tmp_path):
    (tmp_path / "a").write_text(format_textgrid({"phones": PHONES[1:]}, 1.0))
    tier = textgrid.openTextgrid(str(tmp_path / "a"), False).getTier("phones")
    assert [tuple(entry) for entry in tier.entries] == PHONES[1:]
