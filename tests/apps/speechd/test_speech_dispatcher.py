"""These tests go through Debian's Speech Dispatcher and its clients, as far as the loudspeaker."""

import shutil

import numpy as np
import pytest

from pulsewright.building.analysis.pitch import PitchRange, track_f0
from tests.apps.firefox import running_firefox
from tests.apps.speechd.desktop import CLIENT, Desktop, events_of, new_desktop, wait_for
from tests.running import ROOT, require

# Debian's client ends its thread with `sys.exit`, which pytest would report for every connection.
pytestmark = pytest.mark.filterwarnings(
    "ignore:(?s)Exception in thread.*speechd/client.*SystemExit"
)

RATE = 32_000
BRISK = 50  # Speech plays in real time, and at this rate of the server's it takes half as long.
OTHER = ROOT / "tests/stored/format2.pwv"
SENTENCE = "Hello, how are you?"
BOOK = "This sentence goes on for a while. " * 200


@pytest.fixture(scope="module")
def desktop(debian):
    programs = ("speech-dispatcher", "spd-say", "pulseaudio", "parec")
    require(all(map(shutil.which, programs)) and CLIENT.exists(), "what .ci/run lists")
    with new_desktop(RATE) as desktop:
        for voice in (debian, OTHER):
            desktop.install(voice)
        with desktop.dispatcher():
            yield desktop


@pytest.fixture
def client(desktop):
    with desktop.client("pulsewright") as client:
        client.set_language("en")
        yield client
        client.cancel()
        desktop.heard()


@pytest.fixture
def hear(desktop, client):
    def hear(what, kind="speak"):
        """Return the sound of a message. All that played before it must have been `heard`."""
        getattr(client, kind)(what)
        wait_for(lambda: any(samples.any() for _, samples in desktop.played[:]))
        # It is spoken in its turn, and so tells when the one before it has ended.
        events = events_of(client, " ")
        wait_for(lambda: "end" in events)
        return desktop.heard()

    client.set_priority("message")
    return hear


def is_same(one, other):
    """One recording can start or end a few samples later than another."""
    count = min(len(one), len(other))
    return abs(len(one) - len(other)) < 0.02 * count and (
        one[count // 2 :][:2000].tobytes() in other.tobytes()
    )


def pitch_hz(samples):
    f0_hz = track_f0(samples / 2**15, RATE, PitchRange(60, 500), "rapt")
    return np.median(f0_hz[f0_hz > 0])


def test_the_voices_are_listed_and_the_other_synthesiser_stays_the_default(desktop):
    assert {"espeak-ng", "pulsewright"} <= {*desktop.spd_say("-O").split()}
    listed = desktop.spd_say("-o", "pulsewright", "-L").splitlines()
    assert [line.split()[0] for line in listed[1:]] == ["cmu_us_slt_arctic_hts", "format2"]
    assert listed[1].split()[1] == "en"
    with desktop.client() as client:
        assert client.get_output_module() == "espeak-ng"


def test_spd_say_speaks_with_the_voice_that_is_named(desktop, client, hear):
    client.set_rate(BRISK)
    desktop.spd_say("-w", "-o", "pulsewright", "-l", "en", "-r", BRISK, SENTENCE)
    assert is_same(desktop.heard(), hear(SENTENCE))
    desktop.spd_say("-w", "-o", "pulsewright", "-y", "format2", "Sume mesu")
    spectrum = abs(np.fft.rfft(desktop.heard())) ** 2
    assert spectrum[len(spectrum) // 3 :].sum() < 0.001 * spectrum.sum()  # it has 8 kHz


def test_marks_come_in_order_and_do_not_change_the_speech(client, hear):
    client.set_rate(BRISK)
    plain = hear("Dr. Smith & Sons are here.")
    client.set_data_mode("ssml")
    words = "Dr. Smith & Sons are here.".split()
    marked = " ".join(f'<mark name="{at}"/>{word}' for at, word in enumerate(words))
    assert is_same(hear(f"<speak>{marked}</speak>"), plain)
    events = events_of(client, f'<speak>{marked}<mark name="last"/></speak>')
    wait_for(lambda: "end" in events)
    assert events == ["begin", *"012345", "last", "end"]


def test_a_book_starts_and_is_stopped(desktop, client, hear):
    before = hear("Next.")
    events = events_of(client, BOOK)
    wait_for(lambda: any(samples.any() for _, samples in desktop.played[:]))
    client.cancel()
    wait_for(lambda: "cancel" in events)
    desktop.heard()
    assert events == ["begin", "cancel"]
    assert is_same(hear("Next."), before)


def test_a_burst_of_interruptions_leaves_it_speaking(desktop, client, hear):
    before = hear("Next.")
    for at in range(40):
        client.speak(BOOK[: 200 * at + 5]) if at % 3 else client.char("abc"[at % 2])
        client.cancel()
    desktop.heard()
    assert is_same(hear("Next."), before)


def test_it_pauses_after_a_sentence_and_resumes_with_the_next(client):
    client.set_data_mode("ssml")
    sentences = " ".join(f'<mark name="{at}"/>This is one more.' for at in range(5))
    events = events_of(client, f"<speak>{sentences}</speak>")
    wait_for(lambda: "0" in events)
    client.pause()
    wait_for(lambda: "pause" in events)
    assert "4" not in events
    client.resume()
    wait_for(lambda: "end" in events)
    assert [each for each in events if each.isdigit()] == [*"01234"]


def test_rate_pitch_and_volume(client, hear):
    usual = hear(SENTENCE)
    client.set_rate(50)
    assert 0.4 < len(hear(SENTENCE)) / len(usual) < 0.6
    client.set_rate(0)
    client.set_pitch(50)
    assert pitch_hz(hear(SENTENCE)) / pitch_hz(usual) == pytest.approx(2**0.5, rel=0.06)
    client.set_pitch(0)
    client.set_volume(0)
    assert abs(hear(SENTENCE)).max() / abs(usual).max() == pytest.approx(0.5, rel=0.02)


@pytest.mark.parametrize(
    ("kind", "what", "said"),
    [
        ("char", "w", "W"),
        ("char", "7", "seven"),
        ("char", " ", "space"),
        ("key", "control_a", "control A"),
        ("key", "prior", "page up"),
    ],
)
def test_characters_and_keys_are_named(hear, kind, what, said):
    assert is_same(hear(what, kind), hear(said))


def test_punctuation_spelling_and_capitals(client, hear):
    client.set_rate(BRISK)
    named, spelled, announced = map(hear, ["see slash you", "C A T", "capital cat"])
    client.set_punctuation("all")
    assert is_same(hear("see/you"), named)
    client.set_punctuation("none")
    client.set_spelling(True)
    assert is_same(hear("cat"), spelled)
    client.set_spelling(False)
    client.set_cap_let_recogn("spell")
    assert is_same(hear("Cat"), announced)


@pytest.mark.parametrize(
    ("config", "others"),
    [
        (None, {"espeak-ng"}),
        ("DefaultRate 10\n", {"espeak-ng"}),
        ('AddModule "mine" "sd_espeak-ng" "espeak-ng.conf"', {"mine"}),
        ('Include "mine.conf"\n', {"espeak-ng"}),
        ('Include "FOLDER/m*.conf"\n', {"mine"}),
    ],
)
def test_installing_hides_no_other_module_and_removing_undoes_it(desktop, config, others):
    (home := desktop.home / f"other{len(config or '')}").mkdir()
    user = Desktop(home)
    user.environment["PULSE_SERVER"] = desktop.environment["PULSE_SERVER"]
    path = home / ".config/speech-dispatcher/speechd.conf"
    if config:
        path.parent.mkdir(parents=True)
        path.write_text(config := config.replace("FOLDER", str(path.parent)))
        path.with_name("mine.conf").write_text('AddModule "mine" "sd_espeak-ng" ""\n')

    def modules():
        with user.dispatcher(), user.client() as client:
            return {*client.list_output_modules()}

    for _ in range(2):
        user.install(OTHER)
    assert modules() == others | {"pulsewright"}
    user.install("format2", "--remove")
    assert modules() == others
    assert (path.read_text() if path.exists() else None) == config
    assert [*home.glob(".local/**/*pulsewright*")] == []


def test_firefox_speaks_with_the_voice_when_asked_and_the_default_stays(desktop, tmp_path):
    (home := desktop.home / "firefox").mkdir()
    user = Desktop(home)
    user.environment["PULSE_SERVER"] = desktop.environment["PULSE_SERVER"]
    user.install(OTHER, "--firefox")
    browser = running_firefox(tmp_path, SPEECHD_ADDRESS=user.environment["SPEECHD_ADDRESS"])
    with user.dispatcher(), user.client() as client, browser as firefox:
        assert client.get_output_module() == "espeak-ng"
        listed = "speechSynthesis.getVoices().map((voice) => [voice.name, voice.lang])"
        assert firefox.until(lambda: firefox.evaluate(listed)) == [["format2", "es"]]
        desktop.heard()
        utterance = "Object.assign(new SpeechSynthesisUtterance('Sume mesu'), {lang: 'es'})"
        firefox.evaluate(f"speechSynthesis.speak({utterance})")
        wait_for(lambda: any(samples.any() for _, samples in desktop.played[:]))
        spectrum = abs(np.fft.rfft(desktop.heard())) ** 2
    assert spectrum[len(spectrum) // 3 :].sum() < 0.001 * spectrum.sum()  # it has 8 kHz
