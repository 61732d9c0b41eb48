"""The recorder's folders of every format open. Their takes are synthetic, and never made again."""

import json
import shutil
from pathlib import Path

import pytest

from tests.apps.recorder.rig import recording
from tests.building.corpus.checking import check

pytestmark = pytest.mark.slow

HERE = Path(__file__).parent


def test_a_folder_of_format_1_opens_with_all_its_takes_in_use(tmp_path):
    folder, texts = tmp_path / "takes", ["Mume še masí.", "Šuše šu mísu."]
    shutil.copytree(HERE / "recorder1", folder)
    (recipe := tmp_path / "takes-voice/.pulsewright/build/recipe.json").parent.mkdir(parents=True)
    recipe.write_text(json.dumps({"text": {"language": "cs"}, "base": None}))
    with recording(folder) as recorder:
        state = recorder.json("state")
        assert state["prompts"] == recorder.in_use() == texts
        assert b'lang="cs"' in recorder.ask("")[1]
        first, second = (take["id"] for take in state["progress"]["takes"])
        assert recorder.ask(f"take?take={first}")[1] == (folder / "take_0001.wav").read_bytes()
        recorder.json(f"remove?take={second}", b"")
        assert recorder.in_use() == texts[:1]
        recorder.json("undo?text=%C5%A0u%C5%A1e+%C5%A1u+m%C3%ADsu.", b"")
    for path in filter(Path.is_file, (HERE / "recorder1").rglob("*")):
        assert (folder / path.relative_to(HERE / "recorder1")).read_bytes() == path.read_bytes()
    assert [entry.text for entry in check(folder).entries] == texts


def test_a_folder_of_format_2_opens_with_its_sentences_and_marks(tmp_path):
    with recording(shutil.copytree(HERE / "recorder2", tmp_path / "takes")) as recorder:
        state = recorder.json("state")
        assert b'lang="cs"' in recorder.ask("")[1]
    good, kept, doubtful = takes = state["progress"]["takes"]
    skipped, unread = state["prompts"][3:]
    assert [take["text"] for take in takes] == ["Mume še masí.", "Samí šu maša.", "Mese šu šíma."]
    assert (state["progress"]["skipped"], skipped) == (["Mesa me šamu."], "Mesa me šamu.")
    assert state["progress"]["wanted_sentences"] is None  # Czech does not adapt the English voice.
    assert unread == "Memu me mašu."
    assert (good["used"], good["faults"]) == (True, [])
    assert (kept["used"], kept["kept"], kept["faults"][0][:15]) == (True, True, "It is too quiet")
    assert (doubtful["used"], doubtful["faults"][0][:13]) == (False, "It is clipped")
