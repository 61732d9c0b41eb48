import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.settings import TableSettings
from tests.building.corpus.checking import SENTENCES, check, texts_of, write_recordings

NAMES = [f"u{n}" for n in range(len(SENTENCES))]


def write_table(folder, form, values, head=""):
    write_recordings(folder / "wavs", NAMES)
    rows = zip(NAMES, SENTENCES, values * len(NAMES), strict=False)
    (folder / "list.txt").write_text(head + "".join(form.format(*row) + "\n" for row in rows))
    return folder


def write_voice(folder, pattern, texts, first_seed, f0_hz):
    names = [pattern.format(n) for n in range(len(texts))]
    write_recordings(folder, names, first_seed, f0_hz)
    for name, text in zip(names, texts, strict=True):
        (folder / f"{name}.txt").write_text(text)


@pytest.mark.parametrize(
    ("form", "values", "head"),
    [
        ("{0}|{2}|{1}", ["anna", "anna", "ben"], ""),
        ("{0}|{1}|{2}", ["7", "7", "3"], ""),
        ("{2}\t{0}\t{1}", ["Anna Lee", "Anna Lee", "Ben Ng"], "speaker\tpath\ttext\n"),
        ('{{"file": "{0}", "text": "{1}", "speaker_id": {2}}}', ["0", "0", "1"], ""),
    ],
)
def test_speakers_in_a_column_are_listed_and_one_is_chosen(tmp_path, form, values, head):
    write_table(tmp_path, form, values, head)
    listing = (
        rf"names 2 speakers.*\n  {values[0]}: 0.2 min\n  {values[2]}: 0.1 min\n.*--set '?speaker="
    )
    with pytest.raises(InputError, match=listing):
        check(tmp_path)
    chosen = check(tmp_path, speaker=values[2].upper())
    assert ([*texts_of(chosen).values()], chosen.skipped) == (SENTENCES[2::3], [])
    assert len(check(tmp_path, speaker="all").entries) == len(SENTENCES)
    with pytest.raises(InputError, match="has no speaker 'carl'"):
        check(tmp_path, speaker="carl")


@pytest.mark.parametrize(
    ("values", "head"),
    [
        (["train", "train", "test"], ""),
        (["2024-01-05", "2024-01-06"], ""),
        (["anna", "ANNA", "Anna."], ""),
        (["soft", "loud"], "id|text|style\n"),
    ],
)
def test_other_columns_that_repeat_are_no_speakers(tmp_path, values, head):
    assert len(check(write_table(tmp_path, "{0}|{1}|{2}", values, head)).entries) == len(NAMES)


def test_a_recipe_can_name_the_column(tmp_path):
    write_table(tmp_path, "{0}|{1}|{2}", ["soft", "loud"], "id|text|style\n")
    manifest = check(tmp_path, table=TableSettings(speaker_column="Style"), speaker="loud")
    assert [*texts_of(manifest).values()] == SENTENCES[1::2]


@pytest.mark.parametrize("pattern", ["wav/NAME/u{}", "NAME/day 1/u{}", "NAME_{}"])
def test_folders_or_names_that_sound_like_two_people_are_speakers(tmp_path, pattern):
    write_voice(tmp_path, pattern.replace("NAME", "anna"), SENTENCES[:6], 0, 230)
    write_voice(tmp_path, pattern.replace("NAME", "ben"), SENTENCES[6:], 6, 105)
    with pytest.raises(InputError, match=r"  anna: 0.2 min\n"):
        check(tmp_path)
    assert [entry.text for entry in check(tmp_path, speaker="ben").entries] == SENTENCES[6:]


def test_folders_of_one_voice_are_one_corpus_unless_they_say_the_same(tmp_path):
    write_voice(tmp_path, "monday/u{}", SENTENCES[:6], 0, 130)
    write_voice(tmp_path, "tuesday/u{}", SENTENCES[6:], 6, 130)
    assert [entry.id for entry in check(tmp_path).entries][5:7] == ["monday_u5", "tuesday_u0"]
    write_voice(tmp_path, "tuesday/u{}", SENTENCES[:6], 6, 130)
    with pytest.raises(InputError, match="have the same sentences"):
        check(tmp_path)


def test_two_voices_without_names_get_a_warning(tmp_path):
    write_voice(tmp_path, "1{}", SENTENCES[:6], 0, 230)
    write_voice(tmp_path, "2{}", SENTENCES[6:], 6, 105)
    assert any("sound like two people" in each for each in check(tmp_path).warnings)


@pytest.mark.parametrize("pattern", ["line{}-{{}}", "line{}/take{{}}"])
def test_takes_of_one_unusual_sentence_are_no_speaker(tmp_path, pattern):
    for number, text in enumerate(SENTENCES[:4]):
        f0_hz = 230 if number == 0 else 105
        write_voice(tmp_path, pattern.format(number), [text] * 4, 4 * number, f0_hz)
    manifest = check(tmp_path)
    assert len(manifest.entries) == 16
    assert any("sound like two people" in each for each in manifest.warnings)
