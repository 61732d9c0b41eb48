import pytest
from praatio import textgrid

from pulsewright.base.errors import InputError
from pulsewright.labels.context import phone_of
from pulsewright.labels.labelfile import read_labels
from pulsewright.labels.textgrid import format_textgrid, read_textgrid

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


def test_what_is_written_opens_in_praatio(tmp_path):
    (tmp_path / "a").write_text(format_textgrid({"phones": PHONES[1:]}, 1.0))
    tier = textgrid.openTextgrid(str(tmp_path / "a"), False).getTier("phones")
    assert [tuple(entry) for entry in tier.entries] == PHONES[1:]
