"""The whole way, by keyboard alone, in a Chromium whose microphone is a WAV file."""

import re
import shutil
from contextlib import contextmanager

import numpy as np
import pytest
import soundfile
from playwright.sync_api import expect, sync_playwright
from scipy.signal import correlate, resample_poly

from pulsewright import Voice
from tests.conftest import PATIENCE_MS
from tests.pages import check_page
from tests.recorder.rig import RATE, in_a_room, recording, slt_sentences

pytestmark = pytest.mark.slow

# Chromium plays the file from its start whenever the microphone is opened. The page opens it again
# once it has been unplugged, which is what `unplug` does. `played` has the lengths of all sounds.
SPY = """
const devices = navigator.mediaDevices ?? {}, open = devices.getUserMedia?.bind(devices);
devices.getUserMedia = async wanted => {
  const stream = await open(wanted);
  window.unplug = () => stream.getTracks().forEach(track => track.stop());
  return stream;
};
window.played = [];
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function () {
  played.push(this.buffer.duration);
  start.call(this);
};
"""
LEAD_SECONDS = 1.5


class Speaker:
    def __init__(self, context, microphone):
        self.context, self.microphone = context, microphone

    def will_say(self, speech):
        soundfile.write(self.microphone, in_a_room(speech, LEAD_SECONDS, 60), RATE)

    def open(self, address):
        self.will_say(np.zeros(1))
        self.page = page = self.context.new_page()
        page.goto(address)
        expect(page.get_by_role("button", name="Test the room")).to_be_focused()
        page.keyboard.press("Enter")
        expect(page.locator("#room-verdict")).to_contain_text("The room is quiet enough")
        page.keyboard.press("Enter")
        expect(page.locator("#record")).to_be_focused()
        return page

    @property
    def sentence(self):
        return self.page.locator("#sentence").inner_text()

    def read(self, speech, before_stopping=lambda: None):
        """Returns what the page says of it."""
        page = self.page
        self.will_say(speech)
        page.evaluate("unplug()")
        page.keyboard.press("r")
        expect(page.locator("#record")).to_have_accessible_name("Stop")
        page.wait_for_function("() => document.getElementById('level').value > -30")
        page.wait_for_timeout(1000 * len(speech) / RATE)
        page.wait_for_function("() => document.getElementById('level').value < -55")
        before_stopping()
        page.keyboard.press("r")
        expect(page.locator("#verdict")).to_contain_text("aved")
        return page.locator("#verdict").inner_text()


@contextmanager
def speaker_at(folder):
    microphone, errors = folder / "microphone.wav", []
    flags = [
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        f"--use-file-for-fake-audio-capture={microphone}",
    ]
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        context = browser.new_context(viewport={"width": 375, "height": 700})
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda it: errors.append(it.error))
        context.add_init_script(SPY)
        yield Speaker(context, microphone)
    assert errors == []


def test_from_the_room_to_hearing_the_voice(slt, tmp_path):
    sentences, folder = slt_sentences(slt, 7), tmp_path / "my takes"
    (prompts := tmp_path / "prompts.txt").write_text("\n".join(sentences))
    with recording(folder, "--prompts", prompts) as recorder, speaker_at(tmp_path) as speaker:
        page = speaker.open(recorder.address)
        first = speaker.sentence
        other = next(speech for text, speech in sentences.items() if text != first)
        assert "does not sound like this sentence" in speaker.read(other)
        check_page(page)
        for number in range(1, 8):
            expect(page.locator("#place")).to_contain_text(f"Sentence {number}")
            assert speaker.read(sentences[speaker.sentence]).startswith("Saved")
            page.keyboard.press("n")
        expect(page.locator("label[for=minutes]")).to_have_text(
            re.compile(r"7 sentences, 0\.\d of")
        )
        page.keyboard.press("p")
        page.wait_for_function("() => played.length == 1")
        assert page.evaluate("played[0]") == pytest.approx(
            soundfile.info(folder / "take_0007.wav").duration, abs=0.01
        )

        page.get_by_role("button", name="Build the voice").press("Enter")
        expect(page.get_by_role("progressbar", name="Building")).to_be_visible()
        expect(page.locator("#build-verdict")).to_contain_text("The voice is ready")
        page.get_by_label("Type something").press_sequentially("Bring pen and paper.\n")
        page.wait_for_function("() => played.length == 2")
        speech = Voice.load(tmp_path / "my takes-voice" / "voice.pwv").say("Bring pen and paper.")
        seconds = len(speech.samples) / speech.sample_rate
        assert page.evaluate("played[1]") == pytest.approx(seconds, abs=0.01)
        check_page(page)

    assert len([*(folder / ".earlier").iterdir()]) == 1
    assert (folder / "take_0001.txt").read_text() == f"{first}\n"
    # No gain control, filter or codec has touched it. A busy machine may drop a block of samples,
    # so it is compared a quarter of a second at a time.
    taken, rate = soundfile.read(folder / "take_0001.wav")
    taken, errors = resample_poly(taken, 8 * RATE, rate), []
    said = resample_poly(sentences[first], 8, 1)
    for piece in np.array_split(said, len(said) // (2 * RATE))[1:-1]:
        powers = correlate(taken**2, np.ones(len(piece)), "valid")
        nearest = (powers - 2 * correlate(taken, piece, "valid")).min() + piece @ piece
        errors.append(nearest / (piece @ piece))
    assert np.median(errors) < 0.003


def test_a_take_outlives_a_killed_server_and_a_closed_tab(slt, tmp_path):
    ((text, speech),) = slt_sentences(slt, 1).items()
    folder, prompts = tmp_path / "takes", tmp_path / "prompts.txt"
    prompts.write_text(text)
    with speaker_at(tmp_path) as speaker:
        with recording(folder, "--prompts", prompts) as recorder:
            page = speaker.open(recorder.address)
            verdict = speaker.read(
                speech, lambda: (recorder.process.kill(), recorder.process.wait())
            )
        assert verdict.startswith("Not saved. The recorder has stopped.")
        assert not [*folder.glob("*.wav")]
        page.close()
        with recording(folder, "--prompts", prompts, port=recorder.place.port) as recorder:
            page = speaker.context.new_page()
            page.goto(recorder.address)
            expect(page.locator("label[for=minutes]")).to_contain_text("1 sentence,")
    assert soundfile.info(folder / "take_0001.wav").duration > len(speech) / RATE
