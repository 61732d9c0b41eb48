"""A folder uses the right takes, remembers what was chosen, and loses none."""

import os
import shutil
import time
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from types import SimpleNamespace

import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from pulsewright.apps.recorder.builder import Builder
from pulsewright.apps.recorder.memory import opened
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.setup import set_up
from pulsewright.apps.recorder.takes import Takes, takes_in, wav_bytes
from pulsewright.base.errors import InputError
from tests.apps.recorder.rig import RATE, clipped, in_a_room, synthetic_sentences
from tests.building.corpus.checking import check

SPEECH = {text: in_a_room(speech) for text, speech in synthetic_sentences(3).items()}
FIRST, SECOND, THIRD = SPEECH


@contextmanager
def session_in(folder):
    with NamedTemporaryFile("w", encoding="utf-8") as prompts:
        print(*SPEECH, sep="\n", file=prompts, flush=True)
        setup = set_up(folder, "cs", Path(prompts.name), None)
    with opened(folder) as marks:
        yield Session(setup, marks)


def corpus_of(folder):
    """Return the texts that `pulsewright build --corpus` would train on."""
    return [entry.text for entry in check(folder).entries]


def contents(folder, pattern):
    return {path: path.read_bytes() for path in folder.glob(pattern)}


def test_a_doubtful_take_stays_marked_and_out_of_the_corpus_until_it_is_kept(tmp_path):
    with session_in(tmp_path) as session:
        session.record(FIRST, SPEECH[FIRST], RATE)
        answer = session.record(SECOND, clipped(SPEECH[SECOND]), RATE)
    assert (corpus_of(tmp_path), check(tmp_path).skipped) == ([FIRST], [])
    with session_in(tmp_path) as session:
        assert {"saved": True} | session.progress()["takes"][1] == answer
        assert "clipped" in answer["faults"][0]
        session.keep(answer["id"])
    assert corpus_of(tmp_path) == [FIRST, SECOND]
    with session_in(tmp_path) as session:
        assert session.progress()["takes"][1]["kept"]


def test_only_a_good_take_replaces_another_and_that_can_be_undone(tmp_path):
    with session_in(tmp_path) as session:
        session.record(FIRST, SPEECH[FIRST], RATE)
        good = contents(tmp_path, "take_*")
        session.record(FIRST, in_a_room(SPEECH[FIRST][:RATE]), RATE)
        assert contents(tmp_path, "take_*") == good
        session.record(FIRST, 0.5 * SPEECH[FIRST], RATE)
        heard = soundfile.read(tmp_path / "take_0001.wav")[0]
        assert heard == pytest.approx(0.5 * SPEECH[FIRST], abs=1e-6)
        session.undo(FIRST)
        assert contents(tmp_path, "take_*") == good
        with pytest.raises(InputError, match="no longer be undone"):
            session.undo(FIRST)


def test_a_take_that_comes_twice_is_saved_once(tmp_path):
    with session_in(tmp_path) as session:
        assert session.record(FIRST, SPEECH[FIRST], RATE) == session.record(
            FIRST, SPEECH[FIRST], RATE
        )
    assert len([*tmp_path.rglob("*.wav")]) == 1


def test_a_take_of_a_sentence_that_is_no_prompt_any_more_is_saved(tmp_path):
    with session_in(tmp_path) as session:
        session.record(FIRST.replace(".", "!"), SPEECH[FIRST], RATE)
    assert corpus_of(tmp_path) == [FIRST.replace(".", "!")]


@settings(max_examples=25)
@given(st.lists(st.tuples(st.sampled_from("GDKRU"), st.sampled_from("ab")), max_size=8))
def test_no_series_of_changes_loses_a_take_or_uses_two_of_a_sentence(tmp_path_factory, steps):
    takes, added = Takes(folder := tmp_path_factory.mktemp("takes"), ()), []
    for number, (step, text) in enumerate(steps):
        doubtful = [take for take in takes_in(folder / ".doubtful") if take.text == text]
        if step in "GD":
            added.append((wav_bytes(SPEECH[FIRST][number : number + 50], RATE), f"{text}\n"))
            takes.add(text, added[-1][0], is_doubtful=step == "D")
        elif step == "K" and doubtful:
            takes.use(doubtful[0])
        elif step == "R" and takes_in(folder):
            takes.remove(takes_in(folder)[0])
        elif step == "U":
            takes.undo(takes.undoable)
        assert len(takes_in(folder)) == len({take.text for take in takes_in(folder)})
    found = [(p.read_bytes(), p.with_suffix(".txt").read_text()) for p in folder.rglob("*.wav")]
    assert sorted(found) == sorted(added)


@pytest.mark.parametrize("deleted", ["take_0001.*", "take_0001.wav", "take_0001.txt"])
def test_a_take_whose_files_are_deleted_can_be_recorded_again(tmp_path, deleted):
    with session_in(tmp_path) as session:
        for text in (FIRST, SECOND):
            session.record(text, SPEECH[text], RATE)
        for path in tmp_path.glob(deleted):
            path.unlink()
        left = contents(tmp_path, "take_*")
        assert [take["text"] for take in session.progress()["takes"]] == [SECOND]
        session.record(FIRST, 0.5 * SPEECH[FIRST], RATE)
    assert corpus_of(tmp_path) == [SECOND, FIRST]
    assert left.items() <= contents(tmp_path, "take_*").items()


def test_files_that_no_recorder_made_are_left_as_they_are(tmp_path):
    soundfile.write(tmp_path / "take_0001.wav", SPEECH[FIRST], RATE)
    (tmp_path / "take_0001.txt").write_text(FIRST, encoding="utf-16")
    (tmp_path / "take_0002.txt").write_text("Notes")
    (tmp_path / "take_0003.wav").write_text("This is no sound.")
    theirs = contents(tmp_path, "take_*")
    for gain in (0.5, 0.7):
        with session_in(tmp_path) as session:
            for text in (FIRST, SECOND):
                assert session.record(text, gain * SPEECH[text], RATE)["used"]
            with pytest.raises(InputError, match="was not made by the recorder"):
                session.remove(session.used()[0].id)
    assert theirs.items() <= contents(tmp_path, "take_*").items()


@pytest.mark.parametrize("content", ["", "[]", '{"format": 3}', '{"skipped": 7}'])
def test_a_damaged_memory_is_named(tmp_path, content):
    (tmp_path / ".recorder").mkdir()
    (tmp_path / ".recorder/marks.json").write_text(content)
    with pytest.raises(InputError, match=r"marks\.json: is damaged"), session_in(tmp_path):
        pass


def test_the_voice_is_out_of_date_while_the_takes_in_use_are_others(tmp_path):
    folder, voice = tmp_path / "takes", tmp_path / "takes-voice/voice.pwv"
    voice.parent.mkdir()
    with session_in(folder) as session:
        session.record(FIRST, SPEECH[FIRST], RATE)
        voice.touch()
        os.utime(voice, (0, 0))
        assert Builder(session, 1).state()["out_of_date"]
        shutil.copystat(folder / "take_0001.wav", voice)
        builder = Builder(session, 1)
        session.record(SECOND, clipped(SPEECH[SECOND]), RATE)
        assert not builder.state()["out_of_date"]
        session.record(FIRST, 0.5 * SPEECH[FIRST], RATE)
        assert builder.state()["out_of_date"]
        session.undo(FIRST)
        assert not builder.state()["out_of_date"]


def test_a_build_starts_again_if_a_take_is_removed_under_it(tmp_path, monkeypatch):
    voice, builds = tmp_path / "takes-voice/voice.pwv", []
    voice.parent.mkdir()

    def build(recipe, run, listen):
        takes = session.used()
        builds.append((len(takes), run.is_same_corpus))
        if len(builds) == 1:
            session.remove(takes[0].id)
        voice.write_bytes(b"".join(take.path.read_bytes() for take in takes))
        return SimpleNamespace(manifest=SimpleNamespace(skipped=[], entries=[]))

    monkeypatch.setattr("pulsewright.apps.recorder.builder.build", build)
    monkeypatch.setattr("pulsewright.apps.recorder.builder.misread_ids", lambda _: set())
    with session_in(tmp_path / "takes") as session:
        for text in (FIRST, SECOND):
            session.record(text, SPEECH[text], RATE)
        builder = Builder(session, 1)
        # It may replace a voice of other takes only if it built that very voice.
        for then in (lambda: None, lambda: voice.write_text("Another's"), lambda: None):
            builder.start()
            while builder.state()["running"]:
                time.sleep(0.01)
            assert (builder.state()["error"], builder.state()["out_of_date"]) == ("", False)
            then()
    assert builds == [(2, False), (1, False), (1, True), (1, False)]
