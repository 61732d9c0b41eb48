"""Firefox takes the main path of every page. The tests in Chromium go into the details."""

import csv
import re
import shutil

import pytest
import soundfile

from pulsewright import Voice
from tests.apps.firefox import running_firefox
from tests.apps.listening import rig as listening
from tests.apps.recorder.rig import RATE, in_a_room, recording, synthetic_sentences
from tests.apps.serve.rig import TEXT, VOICES, serving_here, speech_of
from tests.apps.web.listening import serving_here as serving_test
from tests.running import in_process

pytestmark = pytest.mark.slow

# Firefox's fake microphone gives only a tone. This unplugs it, and plugs in one that says a
# sentence each time that the page opens it.
SPEAK = """(() => {
  const [samples, sampleRate] = arguments;
  window.opened.getTracks().forEach(track => track.stop());
  navigator.mediaDevices.getUserMedia = async () => {
    const context = new AudioContext();
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    const microphone = source.connect(context.createMediaStreamDestination());
    window.speak = () => source.start();
    source.onended = () => (window.hasSpoken = true);
    return microphone.stream;
  };
})()"""
SPY = """(() => {
  const devices = navigator.mediaDevices, open = devices.getUserMedia.bind(devices);
  devices.getUserMedia = async wanted => (window.opened = await open(wanted));
  const start = AudioBufferSourceNode.prototype.start;
  AudioBufferSourceNode.prototype.start = function () {
    window.played = this.buffer.duration;
    start.call(this);
  };
})()"""


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    with running_firefox(tmp_path_factory.mktemp("firefox")) as firefox:
        yield firefox


def touch(firefox, element, x, down=0):
    """Put a finger `x` pixels from an element's centre, move it so far down, and lift it."""
    firefox.evaluate("arguments[0].scrollIntoView({ block: 'center' })", element)
    finger = firefox.driver.actions.sequence("pointer", "finger", {"pointerType": "touch"})
    finger.pointer_move(x, 0, origin=element).pointer_down()
    if down:
        finger.pointer_move(0, down, duration=100, origin="pointer")
    finger.pointer_up().perform()


def hear_all(firefox):
    firefox.until(lambda: firefox.find("#status").text)
    for player in firefox.find_all(".player"):
        player.click()
        firefox.until(lambda it=player: "heard" in it.text)


@pytest.mark.parametrize("kind", ["ab", "mushra"])
def test_a_listening_test_is_taken_and_its_results_are_shown(kind, firefox, tmp_path):
    systems, test = listening.write_systems(tmp_path / "systems"), tmp_path / "test"
    listening.make(systems, test, kind, "sentences=1", "checks=0")
    with serving_test(test) as server:
        firefox.driver.navigate(server.url)
        firefox.click(".primary")
        for heading in ("Practice", "Trial 1 of 1"):
            firefox.expect("h1", heading)
            hear_all(firefox)
            if kind == "ab":
                firefox.click(".choice:last-child")
            else:
                for slider in firefox.find_all("input[type=range]"):
                    touch(firefox, slider, 0)
                touch(firefox, slider, 60, down=-80)
            firefox.driver.refresh()
            firefox.click("#next[aria-disabled=false]")
        code = firefox.find("#code").text
        firefox.find("#comment").send_keys("Grüße")
        firefox.driver.refresh()
        firefox.click("#leave")
        firefox.expect("h1", "Welcome")

    in_process("listen", "results", test, "--everyone")
    with (test / "results/answers.csv").open(encoding="utf-8-sig") as file:
        values = [int(row["value"]) for row in csv.DictReader(file)]
    assert values == ([1] * 2 if kind == "ab" else pytest.approx([50] * 8, abs=1))
    assert code in (test / "results/listeners.csv").read_text()
    firefox.driver.navigate((test / "results/results.html").as_uri())
    firefox.expect("main", "Grüße")


def test_the_report_shows_its_pictures_and_plays_its_samples(built, firefox):
    firefox.driver.navigate((built.out / "report.html").as_uri())
    assert set(firefox.evaluate("[...document.images].map(it => it.naturalWidth > 0)")) == {True}
    for kind, folder in (("default", "samples/mixed-phase"), ("natural", "natural")):
        firefox.click(f".play.{kind}")
        audio = firefox.find(f".play.{kind} + audio")
        firefox.until(lambda it=audio: it.get_property("currentTime") > 0.05)
        assert audio.get_property("currentSrc").endswith(f"{folder}/take_12.wav")


def test_the_server_speaks_a_text_and_gives_its_file(firefox):
    with serving_here() as server:
        firefox.driver.navigate(server.url)
        firefox.click("#text")
        firefox.find("#text").send_keys(TEXT)
        firefox.click("#speak .primary")
        firefox.until(lambda: firefox.find("#player").get_property("currentTime") > 0)
        samples, rate = soundfile.read(firefox.download("#download", "format2.wav"))
    wanted = speech_of(TEXT)
    assert len(samples) / rate == pytest.approx(len(wanted.samples) / wanted.sample_rate, abs=0.001)
    assert samples.std() == pytest.approx(wanted.samples.std(), rel=0.02)


def test_a_sentence_is_recorded_and_a_voice_is_heard_and_saved(firefox, tmp_path):
    sentences = {text: in_a_room(samples) for text, samples in synthetic_sentences(1).items()}
    (tmp_path / "takes-voice").mkdir()
    shutil.copy(VOICES[0], tmp_path / "takes-voice/voice.pwv")
    (prompts := tmp_path / "prompts.txt").write_text("\n".join(sentences))
    options = ("--prompts", prompts, "--language", "cs")
    with recording(tmp_path / "takes", *options) as recorder:
        firefox.driver.navigate(recorder.address)
        firefox.evaluate(SPY)
        firefox.click("#test")
        firefox.expect("#room-verdict", "The room is noisy")
        verdict = firefox.find("#room-verdict").text
        # The fake microphone's tone has an amplitude of 0.1.
        assert int(re.search(r"at (\S+) dB", verdict)[1]) == pytest.approx(-23, abs=1)
        assert "processes the sound" not in verdict

        firefox.click("#begin")
        text = firefox.find("#sentence").text
        firefox.evaluate(SPEAK, sentences[text].tolist(), RATE)
        firefox.click("#record")
        firefox.expect("#record", "Stop")
        firefox.evaluate("speak()")
        firefox.until(lambda: firefox.evaluate("window.hasSpoken"))
        firefox.click("#record")
        firefox.expect("#verdict", "aved")
        taken, rate = soundfile.read(tmp_path / "takes/take_0001.wav")
        energy = sentences[text] @ sentences[text] / RATE
        assert taken @ taken / rate == pytest.approx(energy, rel=0.2)
        firefox.click("#play")
        firefox.until(lambda: abs(firefox.evaluate("played") - len(taken) / rate) < 0.01)

        firefox.find("#text").clear()
        firefox.find("#text").send_keys("Sume")
        firefox.click("#try button")
        speech = Voice.load(firefox.download("#save", "takes.pwv")).say("Sume")
        seconds = len(speech.samples) / speech.sample_rate
        firefox.until(lambda: abs(firefox.evaluate("played") - seconds) < 0.01)
