"""No command writes over its input, or over a file that it did not make."""

import shutil
import signal
import subprocess
import time

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.building.workflow.build import Run, build
from pulsewright.building.workflow.loading import load_recipe
from tests.running import BIN, EXCITATIONS, ROOT, in_process, pulsewright
from tests.synthetic import write_corpus

STORED = ROOT / "tests/stored"
VOICE = STORED / "format2.pwv"
FOREIGN, INPUT = "was not made by this command", "is an input of this"


def state(folder):
    """Every file and folder, hidden ones too, with all that could change about it."""
    return {
        str(path.relative_to(folder)): (path.stat().st_mode, path.is_file() and _content(path))
        for path in folder.rglob("*")
    }


def _content(path):
    return path.stat().st_mtime_ns, path.read_bytes()


def refusal(folder, *arguments):
    before = state(folder)
    with pytest.raises(InputError) as refused:
        in_process(*arguments, cwd=folder)
    assert state(folder) == before
    return str(refused.value)


@pytest.fixture
def home(built, tmp_path):
    """Two corpora whose recordings have the same names, and one whose recording is an M4A."""
    for name in ("rec", "rec2", "phone"):
        (tmp_path / name).mkdir()
        shutil.copy(built.labels, tmp_path / name / "a.lab")
        (tmp_path / name / "a.txt").write_text("Sume mesu.")
        sound = "a.m4a" if name == "phone" else "a.wav"
        shutil.copy(built.corpus / "wav/take_13.wav", tmp_path / name / sound)
    shutil.copy(VOICE, tmp_path / "v.pwv")
    return tmp_path


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("say v.pwv --labels rec -o rec", f"rec/a.wav: {FOREIGN}"),
        ("say v.pwv --file rec/a.txt -o rec", f"rec/a.wav: {FOREIGN}"),
        ("say v.pwv --labels phone -o phone", "phone/a.m4a: is a recording"),
        ("resynth rec -o rec2 --vocoder psola", f"rec2/a.wav: {FOREIGN}"),
        ("resynth rec/a.wav -o rec2/ --vocoder psola", f"rec2/a.wav: {FOREIGN}"),
        ("resynth rec -o rec --vocoder psola --overwrite", f"rec/a.wav: {INPUT}"),
        ("say v.pwv Sume -o a.wav --timings times.json/", "is a folder"),
        ("export v.pwv -o small.pwv/", "is a folder"),
        ("mix v.pwv v.pwv -o v.pwv", f"v.pwv: {INPUT}"),
    ],
)
def test_recordings_and_inputs_are_kept(home, command, message):
    assert message in refusal(home, *command.split())


def test_an_input_is_known_under_any_name(home):
    in_process("say", VOICE, "Sume.", "-o", "b.wav", "--timings", "a.TextGrid", cwd=home)
    (home / "link.TextGrid").hardlink_to(home / "a.TextGrid")
    say = ["say", VOICE, "-o", "c.wav", "--overwrite", "--timings"]
    assert INPUT in refusal(home, *say, "a.TextGrid", "--labels", "a.TextGrid")
    assert "is the same file as" in refusal(home, *say, "link.TextGrid", "--labels", "a.TextGrid")
    before = state(home)
    with (home / "a.TextGrid").open() as fed:
        result = pulsewright(*say, "a.TextGrid", stdin=fed, cwd=home, status=2)
    assert "an input of this" in result.stderr
    assert state(home) == before


def test_a_rerun_replaces_its_own_results_until_they_are_edited(home):
    say, result = ["say", VOICE, "--file", "rec/a.txt", "-o", "new/"], home / "new/a.wav"
    in_process(*say, cwd=home)
    result.chmod(0o600)
    in_process(*say, "--rate", 2, cwd=home)
    expected = Voice.load(VOICE).say("Sume mesu.", rate=2).samples
    np.testing.assert_allclose(soundfile.read(result)[0], expected, atol=1e-4)
    assert (result.stat().st_mode & 0o777, [*result.parent.iterdir()]) == (0o600, [result])

    assert FOREIGN in refusal(home, "resynth", "rec", "-o", "new", "--vocoder", "psola")
    edited = bytearray(result.read_bytes())
    edited[1000] ^= 1
    result.write_bytes(edited)
    assert FOREIGN in refusal(home, *say)


@pytest.mark.parametrize("out", [["rec/a.wav"], ["rec", "--overwrite"]])
def test_a_file_is_replaced_if_the_user_asks(home, out):
    in_process("say", VOICE, "--file", "rec/a.txt", "-o", *out, cwd=home)
    spoken = Voice.load(VOICE).say("Sume mesu.").samples
    assert soundfile.info(home / "rec/a.wav").frames == len(spoken)


def test_a_program_cannot_save_speech_as_a_folder(tmp_path):
    with pytest.raises(InputError, match="new/: is a folder"):
        Voice.load(VOICE).say("Sume.").save(f"{tmp_path}/new/")
    assert not [*tmp_path.iterdir()]


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_a_stopped_command_leaves_no_partial_file(tmp_path, stop):
    (tmp_path / "book.txt").write_text("Sume mesu. " * 20_000)
    command = [BIN / "pulsewright", "say", VOICE, "--file", "book.txt", "-o", "book.wav"]

    def as_in_a_terminal():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=as_in_a_terminal) as process:
        while not [*tmp_path.glob(".*")]:
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(stop)
    assert process.returncode != 0
    if stop == signal.SIGKILL:
        in_process("say", VOICE, "Sume.", "-o", "book.wav", cwd=tmp_path)
        (tmp_path / "book.wav").unlink()
    assert [path.name for path in tmp_path.iterdir()] == ["book.txt"]


def test_results_replace_only_results(tmp_path):
    shutil.copytree(STORED / "listening1", tmp_path / "test")
    (tmp_path / "out").mkdir()
    (tmp_path / "out/answers.csv").write_text("another study's")
    results = ["listen", "results", "test", "-o", "out"]
    assert f"out/answers.csv: {FOREIGN}" in refusal(tmp_path, *results)
    in_process(*results, "--overwrite", cwd=tmp_path)
    in_process(*results, cwd=tmp_path)
    (tmp_path / "out/tables.tex").write_text("edited for a paper")
    assert f"out/tables.tex: {FOREIGN}" in refusal(tmp_path, *results)


def test_another_festival_voice_is_kept(tmp_path):
    (tmp_path / "kal/festvox").mkdir(parents=True)
    (tmp_path / "kal/festvox/kal.scm").write_text("; somebody's work")
    export = ["export", VOICE, "-o", "a.htsvoice", "--festival", "kal"]
    assert f"kal.scm: {FOREIGN}" in refusal(tmp_path, *export)


def test_another_corpus_does_not_replace_a_voice_but_a_moved_and_grown_one_does(copy, tmp_path):
    write_corpus(tmp_path / "bert", seed=7)
    into = ["--out", copy.out, *EXCITATIONS, "--until", "corpus"]
    assert "holds the voice of other recordings" in refusal(
        tmp_path, "build", "--corpus", "bert", *into
    )
    for kind in ("wav", "lab"):
        for path in [*tmp_path.glob(f"bert/{kind}/*")]:
            shutil.copy(path, copy.corpus / kind / f"more-{path.name}")
    in_process("build", "--corpus", copy.corpus.rename(tmp_path / "moved"), *into)
    write_corpus(tmp_path / "cora", seed=8)
    in_process("build", "--corpus", tmp_path / "cora", *into, "--overwrite")


def test_the_recorders_rebuild_takes_new_recordings_but_keeps_an_edited_result(copy, tmp_path):
    write_corpus(tmp_path / "again", seed=7)
    recipe = load_recipe("default", [], tmp_path / "again", copy.out)
    run = Run(1, until="corpus", is_same_corpus=True)
    assert build(recipe, run, lambda event: None).manifest.folder == str(tmp_path / "again")
    (copy.out / "alignments/take_00.lab").write_text("corrected")
    with pytest.raises(InputError, match=FOREIGN):
        build(recipe, run, lambda event: None)


def test_a_rebuild_keeps_permissions_and_the_users_own_files(copy, tmp_path):
    modes = {"voice.pwv": 0o600, "samples": 0o700, "samples/mixed/take_13.wav": 0o640}
    for name, mode in modes.items():
        (copy.out / name).chmod(mode)
    rebuild = ["build", *copy.arguments, "--from", "voice", "--until", "samples"]
    in_process(*rebuild)
    assert {name: (copy.out / name).stat().st_mode & 0o777 for name in modes} == modes

    (copy.out / "samples/mine.wav").write_bytes(b"kept")
    (copy.out / "alignments/take_00.lab").write_text("corrected")
    message = refusal(tmp_path, *rebuild)
    assert f"take_00.lab: {FOREIGN}" in message
    assert "So would 1 more" in message
    inside = ["--corpus", copy.out / "natural", "--out", copy.out, "--overwrite"]
    assert f"natural: {INPUT}" in refusal(tmp_path, "build", *inside)


@pytest.mark.parametrize("out", ["out", "new"])
def test_a_dry_run_changes_nothing(copy, tmp_path, out):
    before, given = state(tmp_path), [f"corpus={copy.corpus}", f"out={out}", "seed=3"]
    settings = [part for each in given for part in ("--set", each)]
    assert "samples" in in_process("build", *settings, "--dry-run", cwd=tmp_path).stdout
    plain = [BIN / "snakemake", "--snakefile", ROOT / "Snakefile", "-n", "--config", *given]
    result = subprocess.run(plain, cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode, "samples" in result.stdout) == (0, True)
    assert state(tmp_path) == before
