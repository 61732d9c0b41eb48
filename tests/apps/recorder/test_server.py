"""The recorder's server: what it keeps, whom it answers, and what it refuses."""

import io
import json
import shutil
import socket
import time

import numpy as np
import psutil
import pytest
import soundfile

from tests.apps.recorder.rig import RATE, in_a_room, recording, take
from tests.running import pulsewright
from tests.synthetic import sentence, spelt

pytestmark = pytest.mark.slow

SPEECH = in_a_room(sentence(np.random.default_rng(0))[0])
SOUND = SPEECH.astype("<f4").tobytes()


@pytest.fixture(scope="module")
def idle(tmp_path_factory):
    """A recorder to which nothing is ever saved."""
    folder = tmp_path_factory.mktemp("idle") / "<b>takes"
    with recording(folder) as recorder:
        recorder.folder, recorder.first = folder, recorder.json("state")["prompts"][0]
        yield recorder
    assert sorted(path.name for path in folder.iterdir()) == [".recorder", ".recorder-lock"]


def test_it_listens_on_loopback_alone(idle):
    sockets = psutil.Process(idle.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": None},
        {"Origin": "null"},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "example.org"},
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
    state = idle.json("build", b"")
    while state["running"]:
        time.sleep(0.1)
        state = idle.json("build")
    assert state["error"] == "No take is in use yet. Record some sentences first."


def test_a_second_recorder_is_refused(idle):
    assert "another recorder" in pulsewright("record", idle.folder, status=2).stderr


def test_a_folder_goes_on_without_its_options_or_their_file(tmp_path):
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
    assert "--prompts" in pulsewright("record", folder, "--language", "de", status=2).stderr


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
    with recording(tmp_path / "takes") as recorder:
        states = [recorder.json("build", b"")]
        while states[-1]["running"]:
            time.sleep(0.2)
            states.append(recorder.json("build"))
        shares = [state["share"] for state in states]
        assert (states[-1]["error"], shares[-1]) == ("", 1)
        assert shares == sorted(shares)
        assert soundfile.info(io.BytesIO(recorder.ask("say", b"Sume")[1])).samplerate == 24000
    info = json.loads(pulsewright("info", states[-1]["voice"], "--json").stdout)
    assert (info["adapted"], info["language"]) == (True, "cs")
    base.unlink()
    assert "--base none" in pulsewright("record", tmp_path / "takes", status=2).stderr
    with recording(tmp_path / "takes", "--base", "none") as recorder:
        assert (states[-1]["out_of_date"], recorder.json("build")["out_of_date"]) == (False, True)


def test_bad_arguments_are_named(tmp_path):
    (empty := tmp_path / "empty.txt").write_text("...\n")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for arguments, message in (
            ([empty], "is a file"),
            ([tmp_path / "a", "--language", "de"], "--prompts"),
            ([tmp_path / "a", "--prompts", empty], "empty.txt: has no sentence"),
            ([tmp_path / "a", "--prompts", tmp_path / "absent.txt"], "absent.txt"),
            ([tmp_path / "a", "--base", empty], "empty.txt: is not a voice"),
            ([tmp_path / "a", "--port", taken.getsockname()[1]], "Choose another --port"),
        ):
            assert message in pulsewright("record", *arguments, status=2).stderr
