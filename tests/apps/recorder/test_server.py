"""The recorder's server keeps every take, answers only its own page, and says what it refuses."""

import io
import json
import shutil
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import psutil
import pytest
import soundfile

from pulsewright import InputError
from pulsewright.apps.recorder import session
from pulsewright.building.corpus.synthetic import english_prompts
from tests.apps.recorder.rig import RATE, in_a_room, recording, recording_apart, take
from tests.apps.speechd.desktop import wait_for
from tests.running import in_process
from tests.synthetic import sentence, spelt

pytestmark = pytest.mark.slow

SPEECH = in_a_room(sentence(np.random.default_rng(0))[0])
SOUND = SPEECH.astype("<f4").tobytes()


@pytest.fixture(scope="module")
def idle(tmp_path_factory):
    """Nothing is ever saved to this recorder."""
    folder = tmp_path_factory.mktemp("idle") / "<b>takes"
    (prompts := folder.with_name("prompts.txt")).write_text("Bring pen and paper.")
    with recording_apart(folder, "--prompts", prompts) as recorder:
        recorder.folder, recorder.first = folder, recorder.json("state")["prompts"][0]
        yield recorder
    assert sorted(path.name for path in folder.iterdir()) == [".recorder", ".recorder-lock"]


def test_it_listens_on_loopback_alone(idle):
    assert {each.laddr.ip for each in sockets_of(idle.process.pid)} == {"127.0.0.1"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": None},
        {"Origin": "null"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "example.org"},
        {"Host": "127.0.0.1:1", "Origin": "http://127.0.0.1:1"},
        {"Host": "example.org:{port}", "Origin": "http://example.org:{port}"},
        {"Host": "127.0.0.1.example.org:{port}", "Origin": "http://127.0.0.1.example.org:{port}"},
    ],
)
def test_only_its_own_page_may_write(idle, headers):
    given = {name: it and it.format(port=idle.place.port) for name, it in headers.items()}
    for path in (take(idle.first), "build", "say", "remove?take=a", f"room?rate={RATE}"):
        assert idle.ask(path, SOUND, **given)[0] == 403


def test_nothing_is_told_without_the_secret(idle):
    for path in ("/", "/state", f"{idle.place.path[:-2]}/state", "/%C3%A9/", idle.place.path[:-2]):
        status, content = idle.ask(path)
        assert status == 403
        assert idle.place.path[1:-1].encode() not in content
    assert idle.ask("state", Host="example.org")[0] == 403
    assert idle.ask("state", Origin="http://example.org")[0] == 403
    assert idle.ask(idle.place.path[:-1])[0] == 302
    assert idle.ask("state", Host=f"localhost:{idle.place.port}")[0] == 200


def test_the_folders_name_stays_text(idle):
    assert b"&lt;b&gt;takes" in idle.ask("")[1]


@pytest.mark.parametrize(
    ("rate", "body"),
    [
        (RATE, b""),
        (RATE, SOUND[:-1]),
        (RATE, np.full(RATE, np.nan, "<f4").tobytes()),
        (RATE, bytes(4 * 50 * RATE)),
        (0, SOUND),
        ("fast", SOUND),
    ],
    ids=["empty", "cut", "nan", "long", "no rate", "word"],
)
def test_what_is_not_sound_is_refused(idle, rate, body):
    assert idle.ask(take(idle.first, rate), body)[0] == 400


def test_other_requests_that_cannot_be_met_say_why(idle):
    assert idle.ask(take("../.."), SOUND)[0] == 422
    for path, body in (("take?take=../a", None), ("keep?take=a", b""), ("remove?take=a", b"")):
        assert idle.ask(path, body) == (422, b"That take is not in the folder any more.")
    for path, body in (("say", b"Hello"), ("voice.pwv", None)):
        assert idle.ask(path, body) == (409, b"Build the voice first.")
    assert not idle.record(idle.first, np.zeros(RATE))["saved"]
    assert idle.ask("room", None, **{"Content-Length": str(10**8)})[0] == 413
    assert idle.build()[-1]["error"] == "No take is in use yet. Record some sentences first."


def refusal(*arguments):
    with pytest.raises(InputError) as caught:
        in_process("record", *arguments)
    return str(caught.value)


def test_a_second_recorder_is_refused(idle):
    assert "another recorder" in refusal(idle.folder)


def test_a_take_that_is_being_checked_stalls_nothing_and_outlasts_the_stop(tmp_path, monkeypatch):
    is_checking, may_go_on, check_take = threading.Event(), threading.Event(), session.check_take

    def slow_check(*arguments):
        is_checking.set()
        may_go_on.wait(120)
        return check_take(*arguments)

    def go_on_once_stopped():
        wait_for(lambda: not is_listening(recorder.place.port))
        may_go_on.set()

    monkeypatch.setattr(session, "check_take", slow_check)
    (prompts := tmp_path / "prompts.txt").write_text("Sume mesu.")
    options = ("--prompts", prompts, "--language", "cs")
    with ThreadPoolExecutor(2) as pool, recording(tmp_path / "takes", *options) as recorder:
        posted = pool.submit(recorder.record, "Sume mesu.", SPEECH)
        assert is_checking.wait(120)
        assert (recorder.in_use(), posted.done()) == ([], False)
        pool.submit(go_on_once_stopped)
    (path,) = tmp_path.rglob("*.wav")
    assert soundfile.read(path)[0] == pytest.approx(SPEECH, abs=1e-6)


def is_listening(port):
    return any(each.laddr.port == port for each in sockets_of(psutil.Process().pid))


def sockets_of(pid):
    return [each for each in psutil.Process(pid).net_connections() if each.status == "LISTEN"]


def test_a_folder_goes_on_without_its_options_or_their_file(tmp_path, capsys):
    arabic = ["ذهب الولد إلى المدرسة.", "الشمس مشرقة في الصباح.", "قرأت البنت كتابا جميلا."]
    folder, prompts = tmp_path / "takes", tmp_path / "prompts.txt"
    prompts.write_text("\n".join(arabic))
    with recording(folder, "--language", "ar", "--prompts", prompts) as first:
        order = first.json("state")["prompts"]
        answer = first.record(order[0], SPEECH)
        first.json(f"keep?take={answer['id']}", b"")
    prompts.unlink()
    with recording(folder, port=None) as second:
        assert (sorted(order), second.json("state")["prompts"]) == (sorted(arabic), order)
        assert (second.place.port, second.in_use()) == (first.place.port, order[:1])
        assert b'lang="ar"' in second.ask("")[1]
        played = soundfile.read(io.BytesIO(second.ask(f"take?take={answer['id']}")[1]))[0]
        assert played == pytest.approx(SPEECH, abs=1e-6)
    assert "--prompts" in refusal(folder, "--language", "de")
    with (
        socket.create_server(("127.0.0.1", first.place.port)),
        recording(folder, port=None) as third,
    ):
        assert third.in_use() == order[:1]
    assert f"next record with --port {first.place.port}" in capsys.readouterr().err


def test_the_button_adapts_the_base_that_the_folder_remembers(built, tmp_path):
    rng = np.random.default_rng(5)
    spoken = {spelt(p): s for s, p, _ in (sentence(rng, 48000, f0_hz=200) for _ in range(8))}
    (prompts := tmp_path / "text.txt").write_text(" ".join(spoken), encoding="utf-16")
    base = shutil.copy(built.voice, tmp_path / "base.pwv")
    options = ("--prompts", prompts, "--language", "cs", "--base", base)
    with recording(tmp_path / "takes", *options) as recorder:
        assert sorted(recorder.json("state")["prompts"]) == sorted(spoken)
        for text, samples in spoken.items():
            recorder.json(f"keep?take={recorder.record(text, samples, 48000)['id']}", b"")
    with recording_apart(tmp_path / "takes") as recorder:
        # Ctrl+C does not wait for a build, and leaves nothing in the way of the next one.
        recorder.json("build", b"")
        wait_for(lambda: recorder.json("build")["stage"] != "corpus")
        recorder.process.send_signal(signal.SIGINT)
        assert (recorder.process.wait(120), recorder.process.stderr.read()) == (0, "")
    assert not (tmp_path / "takes-voice/voice.pwv").exists()
    with recording(tmp_path / "takes") as recorder:
        states = recorder.build()
        shares = [state["share"] for state in states]
        assert (states[-1]["error"], shares[-1]) == ("", 1)
        assert shares == sorted(shares)
        assert soundfile.info(io.BytesIO(recorder.ask("say", b"Sume")[1])).samplerate == 24000
        (edited := next((tmp_path / "takes-voice/alignments").glob("*.lab"))).write_text("mine")
        error = recorder.build()[-1]["error"]
        assert error.startswith(f"{edited}: ")
        assert error.endswith(f"lost. Rename the folder {tmp_path}/takes-voice, and build again.")
        assert edited.read_text() == "mine"
    info = json.loads(in_process("info", states[-1]["voice"], "--json").stdout)
    assert (info["adapted"], info["language"]) == (True, "cs")
    base.unlink()
    assert "--base none" in refusal(tmp_path / "takes")
    with recording(tmp_path / "takes", "--base", "none") as recorder:
        assert (states[-1]["out_of_date"], recorder.json("build")["out_of_date"]) == (False, True)


def test_english_begins_with_the_first_prompts_and_adapts_unless_told_not_to(tmp_path, capsys):
    opening, folder = english_prompts("first-prompts.txt"), tmp_path / "takes"
    # This is a folder as a release without those prompts and without a bundled voice has left it.
    (folder / ".recorder").mkdir(parents=True)
    (folder / ".recorder/options.json").write_text('{"format": 2, "base": null, "sentences": []}')
    (folder / "take_0001.txt").write_text(earlier := english_prompts()[3])
    soundfile.write(folder / "take_0001.wav", SPEECH, RATE)
    with recording(folder) as recorder:
        state = recorder.json("state")
        assert recorder.in_use() == [earlier]
        assert b"It is adapted from Pulsewright's English voice" in recorder.ask("")[1]
    assert "adapted from the voice en" in capsys.readouterr().out
    assert state["progress"]["wanted_sentences"] == [10, 20]
    assert state["prompts"][:21] == [earlier, *opening]
    assert len(state["prompts"]) > 900
    assert {*state["prompts"][21:]} <= {*english_prompts()}

    (prompts := tmp_path / "prompts.txt").write_text("Bring the pen and the paper to me.")
    for options, is_adapted in (
        (["--prompts", prompts, "--base", "none"], False),
        ([], False),
        (["--base", "en"], True),
    ):
        with recording(folder, *options) as recorder:
            assert bool(recorder.json("state")["progress"]["wanted_sentences"]) == is_adapted
    assert json.loads((folder / ".recorder/options.json").read_bytes())["base"] == "en"


def test_bad_arguments_are_named(tmp_path):
    (empty := tmp_path / "empty.txt").write_text("...\n")
    (prompts := tmp_path / "prompts.txt").write_text("Sume mesu.")
    czech = ("--language", "cs", "--prompts", prompts)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for arguments, message in (
            ([empty], "is a file"),
            ([tmp_path / "a", "--language", "de"], "--prompts"),
            ([tmp_path / "a", "--prompts", empty], "empty.txt: has no sentence"),
            ([tmp_path / "a", "--prompts", tmp_path / "absent.txt"], "absent.txt"),
            ([tmp_path / "a", *czech, "--base", empty], "empty.txt: is not a voice"),
            ([tmp_path / "a", *czech, "--port", taken.getsockname()[1]], "Choose another --port"),
        ):
            assert message in refusal(*arguments)
