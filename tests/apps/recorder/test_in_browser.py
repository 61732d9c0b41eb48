"""Chromium, whose own fake microphone plays a WAV file, uses the page by keyboard and by touch."""

import re
import shutil
import tarfile
from contextlib import contextmanager
from zipfile import ZipFile

import numpy as np
import pytest
import soundfile
from piper import PiperVoice
from playwright.sync_api import expect, sync_playwright
from scipy.signal import correlate, resample_poly

from pulsewright import Voice
from pulsewright.speaking.voice.pwv import read_voice
from tests.apps.recorder.rig import (
    RATE,
    clipped,
    in_a_room,
    recording,
    slt_sentences,
    synthetic_sentences,
)
from tests.building.corpus.checking import check
from tests.conftest import PATIENCE_MS
from tests.pages import check_page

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
// The room is tested for a shorter time than its three seconds.
const later = setTimeout;
window.setTimeout = (work, ms) => later(work, ms === 3000 ? 700 : ms);
window.played = [];
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function () {
  played.push(this.buffer.duration);
  start.call(this);
};
"""
LEAD_SECONDS = 1.5


class Speaker:
    def __init__(self, context, microphone, by_touch):
        self.context, self.microphone, self.by_touch = context, microphone, by_touch

    def will_say(self, speech):
        soundfile.write(self.microphone, in_a_room(speech, LEAD_SECONDS, 20), RATE)

    def press(self, button, key):
        if self.by_touch:
            self.page.locator(button).tap()
        else:
            self.page.keyboard.press(key)

    def open(self, address):
        self.page = self.context.new_page()
        self.page.goto(address)
        self.begin()
        return self.page

    def begin(self):
        self.will_say(np.zeros(1))
        expect(self.page.get_by_role("button", name="Test the room")).to_be_focused()
        self.press("#test", "Enter")
        # This looks on every frame, where `expect` would look ever more rarely.
        self.page.wait_for_function("() => document.getElementById('room-verdict').textContent")
        expect(self.page.locator("#room-verdict")).to_contain_text("The room is quiet enough")
        self.press("#begin", "Enter")
        expect(self.page.locator("#record")).to_be_focused()

    @property
    def sentence(self):
        return self.page.locator("#sentence").inner_text()

    def read(self, speech):
        """Record a take, and return what the page says of it."""
        page = self.page
        self.will_say(speech)
        page.evaluate("unplug()")
        self.press("#record", "r")
        expect(page.locator("#record")).to_have_accessible_name("Stop")
        page.wait_for_function("() => document.getElementById('level').value > -30")
        page.wait_for_timeout(1000 * len(speech) / RATE)
        page.wait_for_function("() => document.getElementById('level').value < -55")
        self.press("#record", "r")
        expect(page.locator("#verdict")).to_contain_text("aved")
        return page.locator("#verdict").inner_text()


@pytest.fixture(scope="module")
def speaker_at(tmp_path_factory):
    microphone = tmp_path_factory.mktemp("chromium") / "microphone.wav"
    flags = [
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        f"--use-file-for-fake-audio-capture={microphone}",
    ]
    expect.set_options(timeout=PATIENCE_MS)

    @contextmanager
    def speaker_at(by_touch=False):
        errors = []
        context = browser.new_context(viewport={"width": 375, "height": 700}, has_touch=by_touch)
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda it: errors.append(it.error))
        context.add_init_script(SPY)
        with context:
            yield Speaker(context, microphone, by_touch)
        assert errors == []

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        yield speaker_at


def prompts_file(folder, sentences):
    (path := folder / "prompts.txt").write_text("\n".join(sentences))
    return path


def test_from_the_room_to_saving_the_voice(slt, tmp_path, speaker_at):
    sentences, folder = slt_sentences(slt, 10), tmp_path / "my takes"
    options = ("--prompts", prompts_file(tmp_path, sentences))
    with recording(folder, *options) as recorder, speaker_at() as speaker:
        page = speaker.open(recorder.address)
        first, *others, misread, half_read = recorder.json("state")["prompts"]
        assert "does not sound like this sentence" in speaker.read(sentences[misread])
        check_page(page)
        assert speaker.read(sentences[first]).startswith("Saved")
        page.keyboard.press("k")
        expect(page.locator("#place")).to_have_text("Sentence 1, recorded")
        page.keyboard.press("p")
        page.wait_for_function("() => played.length == 1")
        assert page.evaluate("played[0]") == pytest.approx(
            soundfile.info(folder / "take_0001.wav").duration, abs=0.01
        )
        for text in others:
            recorder.record(text, in_a_room(sentences[text]))
        # The speaker keeps a wrong take, deletes one, and copies in a half-read one.
        wrong = recorder.record(misread, in_a_room(sentences[others[0]][::-1]))
        recorder.json(f"keep?take={wrong['id']}", b"")
        for path in folder.glob("take_0002.*"):
            path.unlink()
        half = sentences[half_read][: round(0.7 * len(sentences[half_read]))]
        soundfile.write(folder / "take_0020.wav", in_a_room(half), RATE)
        (folder / "take_0020.txt").write_text(half_read)

        page.get_by_role("button", name="Build the voice").press("Enter")
        expect(page.get_by_role("progressbar", name="Building")).to_be_visible()
        outcome, listed = page.locator("#build-verdict"), page.locator("#review li")
        expect(outcome).to_contain_text(re.compile("voice is ready.*2 takes to record again", re.S))
        expect(listed.locator(".sentence")).to_have_text([misread, half_read])
        expect(listed.first).to_contain_text("The build left this take out")
        expect(page.locator("label[for=amount]")).to_have_text("9 of 20 sentences")
        page.wait_for_function("() => played.length == 2")  # The voice speaks unasked.
        page.get_by_label("Type something").clear()
        page.get_by_label("Type something").press_sequentially("Bring pen and paper.\n")
        page.wait_for_function("() => played.length == 3")
        with page.expect_download() as download:
            page.get_by_role("link", name="Save the voice").press("Enter")
        assert download.value.suggested_filename == "my takes.pwv"
        speech = Voice.load(download.value.path()).say("Bring pen and paper.")
        voice = read_voice(download.value.path())
        # None of the nine takes is held out, so all are trained on that the build did not refuse.
        refused = listed.filter(has_text="The build left this take out").count()
        assert (bool(voice.bases), voice.training_utterances) == (True, 9 - refused)
        seconds = len(speech.samples) / speech.sample_rate
        assert page.evaluate("played[2]") == pytest.approx(seconds, abs=0.01)
        with page.expect_download() as download:
            page.get_by_role("button", name="Save for Piper").press("Enter")
        assert download.value.suggested_filename == "my takes.zip"
        expect(page.locator("#devices-verdict")).to_contain_text("Install from SD Card")
        ZipFile(download.value.path()).extractall(tmp_path / "piper")
        assert (tmp_path / "piper/my takes.tokens.txt").exists()
        [chunk] = PiperVoice.load(tmp_path / "piper/my takes.onnx").synthesize(
            "Bring pen and paper."
        )
        assert len(chunk.audio_float_array) / chunk.sample_rate == pytest.approx(seconds, abs=0.5)
        with page.expect_download() as download:
            page.get_by_role("button", name="Save for NVDA").press("Enter")
        assert download.value.suggested_filename == "my takes.tar.gz"
        with tarfile.open(download.value.path()) as archive:
            assert archive.getnames()[0] == "en_US-mytakes-medium.onnx"
        check_page(page)

        page.reload()
        listed.first.get_by_role("button", name="Remove").press("Enter")
        expect(listed.locator(".sentence")).to_have_text([half_read])
        expect(outcome).to_contain_text("The voice is ready")
        assert misread not in [entry.text for entry in check(folder).entries]
        expect(page.locator("#milestone")).to_be_empty()
        for text in (others[0], misread):
            recorder.record(text, in_a_room(sentences[text]))
        page.reload()
        expect(outcome).to_contain_text("The voice is out of date")
        expect(page.locator("#milestone")).to_contain_text("enough for a first voice")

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


def test_a_doubtful_take_is_used_only_if_the_speaker_keeps_it(tmp_path, speaker_at):
    sentences, folder = synthetic_sentences(2), tmp_path / "takes"
    options = ("--prompts", prompts_file(tmp_path, sentences), "--language", "cs")
    with recording(folder, *options) as recorder, speaker_at(by_touch=True) as speaker:
        first, second = recorder.json("state")["prompts"]
        page = speaker.open(recorder.address)
        verdict = speaker.read(clipped(sentences[first]))
        assert "not used unless you keep it" in verdict
        assert "It is clipped" in verdict
        page.locator("#next").tap()
        expect(page.locator("#sentence")).to_have_text(second)
        recorder.record(second, in_a_room(sentences[second]))
        page.reload()
        speaker.begin()
        expect(page.locator("#review li")).to_contain_text(re.compile(f"{first}.*clipped", re.S))
        assert recorder.in_use() == [second]
        check_page(page)

        good = (folder / "take_0002.wav").read_bytes()
        assert "your earlier take stays in use" in speaker.read(sentences[second][: RATE // 2])
        assert (folder / "take_0002.wav").read_bytes() == good
        # The second click of a double one falls where "Remove it" has moved to.
        page.get_by_role("button", name="Keep it").hover()
        page.mouse.down()
        page.mouse.up()
        expect(page.locator("#verdict")).to_contain_text("because you kept it")
        page.mouse.down(click_count=2)
        page.mouse.up(click_count=2)
        assert (folder / "take_0002.wav").read_bytes() != good
        page.locator("#undo").tap()
        expect(page.locator("#verdict")).to_contain_text("undone")
        assert (folder / "take_0002.wav").read_bytes() == good

        page.get_by_role("button", name="Go to it").tap()
        expect(page.locator("#place")).to_have_text("Sentence 1, not used")
        page.locator("#play").tap()
        page.wait_for_function("() => played.length == 1")
        page.get_by_role("button", name="Keep it").tap()
        expect(page.locator("#place")).to_have_text("Sentence 1, recorded")
        assert recorder.in_use() == [first, second]

        for path in folder.glob("take_*"):
            path.unlink()
        for text in (first, second):
            recorder.record(text, 0.03 * in_a_room(sentences[text]))
        page.reload()
        expect(page.locator("#review li")).to_contain_text(["too quiet"] * 2)
        page.get_by_role("button", name="Keep all that are only noisy or quiet").tap()
        expect(page.locator("#review-title")).to_have_text("No take to record again")
        assert {*recorder.in_use()} == {first, second}


def test_no_take_is_lost_while_the_server_is_down(tmp_path, speaker_at):
    sentences, folder = synthetic_sentences(3), tmp_path / "takes"
    options = ("--prompts", prompts_file(tmp_path, sentences), "--language", "cs")
    with speaker_at(by_touch=True) as speaker:
        with recording(folder, *options) as recorder:
            first, second, third = recorder.json("state")["prompts"]
            spare = speaker.context.new_page()
            spare.goto(recorder.address)
            page = speaker.open(recorder.address)
        for speech in (sentences[first], clipped(sentences[first][:RATE])):
            assert speaker.read(speech).startswith("Not saved yet. The recorder has stopped.")
        page.locator("#next").tap()
        page.locator("#next").tap()
        speaker.read(clipped(sentences[third][:RATE]))
        expect(page.locator("#waiting-count")).to_contain_text("3 takes are waiting")
        check_page(page)
        page.close()
        assert not [*folder.rglob("*.wav")]
        with recording(folder, port=None) as recorder:
            page = speaker.context.new_page()
            page.goto(recorder.address)
            for tab in (page, spare):
                late = tab.locator("#late-verdicts")
                expect(late.locator(".sentence")).to_have_text([first, first, third])
                expect(late.locator(".verdict")).to_contain_text(["Saved", "clipped", "clipped"])
            expect(page.locator("#waiting-count")).to_be_hidden()
            assert recorder.json("state")["progress"]["skipped"] == [second]
            check_page(page)
            # A tab from before the server stopped works again.
            spare.locator("#review li").last.get_by_role("button", name="Keep").tap()
            expect(spare.locator("#review-verdict")).to_have_text("The take is kept.")
            assert third in recorder.in_use()
    assert len([*folder.rglob("*.wav")]) == 3


def test_a_skip_is_remembered_and_hebrew_runs_from_right_to_left(tmp_path, speaker_at):
    hebrew = ["Google היא חברה גדולה מאוד.", "Microsoft Windows זה טוב.", "Linux רץ על המחשב שלי."]
    options = ("--prompts", prompts_file(tmp_path, hebrew), "--language", "he")
    with speaker_at(by_touch=True) as speaker:
        with recording(tmp_path / "takes", *options) as recorder:
            order = recorder.json("state")["prompts"]
            page = speaker.open(recorder.address)
            for text in order[:2]:
                expect(page.locator("#sentence")).to_have_text(text)
                expect(page.locator("#sentence")).to_have_css("direction", "rtl")
                with page.expect_response(re.compile("/skip")):
                    page.locator("#next").tap()
        with recording(tmp_path / "takes") as recorder:
            page = speaker.open(recorder.address)
            expect(page.locator("#sentence")).to_have_text(order[2])
            page.locator("#back").tap()
            expect(page.locator("#place")).to_have_text("Sentence 2, skipped")


def test_a_take_waits_in_its_tab_if_the_browser_has_no_storage(tmp_path, speaker_at):
    ((text, speech),), folder = synthetic_sentences(1).items(), tmp_path / "takes"
    options = ("--prompts", prompts_file(tmp_path, [text]), "--language", "cs")
    with speaker_at() as speaker:
        speaker.context.add_init_script(
            "if (window.Cache) Cache.prototype.put = Promise.reject.bind(Promise)"
        )
        with recording(folder, *options) as recorder:
            page = speaker.open(recorder.address)
        speaker.read(speech)
        expect(page.locator("#waiting-count")).to_contain_text("in this tab, so leave it open")
        with recording(folder, port=None) as recorder:
            speaker.context.new_page().goto(recorder.address)
            expect(page.locator("#verdict")).to_contain_text("Saved")
    assert len([*folder.rglob("*.wav")]) == 1
