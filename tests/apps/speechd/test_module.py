"""The output module runs on its own pipes here, where what it sends can be compared exactly."""

import json
import re
import subprocess
from contextlib import contextmanager

import numpy as np
import pytest

from pulsewright import InputError
from tests.apps.speechd.desktop import Desktop
from tests.running import ROOT, pulsewright

STORED = ROOT / "tests/stored/format2.pwv"
CLOSING = (b"702 END\n", b"703 STOP\n", b"704 PAUSE\n")


class Module:
    """This is the module as Speech Dispatcher sees it."""

    def __init__(self, process):
        self._process = process

    def send(self, text):
        self._process.stdin.write(text.encode(errors="surrogateescape") + b"\n")
        self._process.stdin.flush()

    def reply(self):
        lines = [self._process.stdout.readline()]
        while lines[-1][3:4] == b"-":
            lines.append(self._process.stdout.readline())
        return b"".join(lines)

    def ask(self, command, body=None):
        self.send(command)
        if body is not None:
            assert self.reply().startswith(b"20")
            self.send(re.sub(r"(?m)^\.", "..", body) + "\n.")
        return self.reply()

    def events(self):
        events = [self.reply()]
        while events[-1] and events[-1] not in CLOSING:
            events.append(self.reply())
        return events

    def said(self, text, kind="SPEAK", **settings):
        usual = {"punctuation_mode": "none", "spelling_mode": "off", "cap_let_recogn": "none"}
        usual |= {"language": "en", "pitch_range": 0, "synthesis_voice": "NULL"}
        self.ask("SET", "\n".join(f"{key}={value}" for key, value in (usual | settings).items()))
        assert self.ask(kind, text) == b"200 OK SPEAKING\n"
        events = self.events()
        assert (events[0], events[-1]) == (b"701 BEGIN\n", b"702 END\n")
        return events[1:-1]

    def sound(self, text, kind="SPEAK", **settings):
        return samples_of(self.said(text, kind, **settings)).tolist()


def samples_of(events):
    blocks = [np.zeros(0, "<i2")]
    for event in (each for each in events if each.startswith(b"705")):
        escaped = event.partition(b"705-AUDIO\0")[2].removesuffix(b"\n705 AUDIO\n")
        content = re.sub(rb"(?s)\x7d(.)", lambda found: bytes([found[1][0] ^ 0x20]), escaped)
        blocks.append(np.frombuffer(content, "<i2"))
        assert b"705-num_samples=%d\n" % len(blocks[-1]) in event
    return np.concatenate(blocks)


@contextmanager
def module_of(home):
    script = home / ".local/libexec/speech-dispatcher-modules/sd_pulsewright"
    with Desktop(home).running(script, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Module(process)


@pytest.fixture(scope="module")
def module(debian, tmp_path_factory):
    home = tmp_path_factory.mktemp("it's a $home")
    for voice in (STORED, debian):
        Desktop(home).install(voice)
    with module_of(home) as module:
        assert module.ask("INIT").endswith(b"299 OK LOADED SUCCESSFULLY\n")
        yield module


@pytest.mark.parametrize(
    ("level", "said"),
    [
        ("none", "go on, now!"),
        ("some", "go underscore on, now!"),
        ("most", "go underscore on, left parenthesis now right parenthesis!"),
        ("all", "go underscore on comma, left parenthesis now right parenthesis exclamation mark!"),
    ],
)
def test_punctuation_is_named_where_the_server_has_not_done_so(module, level, said):
    text = "go_on, now!" if level in ("none", "some") else "go_on, (now)!"
    assert module.sound(text, punctuation_mode=level) == module.sound(said)


@pytest.mark.parametrize(
    ("kind", "text", "said"),
    [
        ("CHAR", "?", "question mark"),
        ("CHAR", ".", "dot"),
        ("CHAR", "é", "E with acute"),
        ("CHAR", "ж", "cyrillic small letter zhe"),
        ("KEY", "shift_kp-enter", "shift keypad enter"),
        ("KEY", "control__", "control underscore"),
        ("SPEAK", "<speak> ; </speak>", "semicolon"),
        ("SPEAK", "<speak>Say 𒀀𒀁 now</speak>", "Say cuneiform text now"),
        (
            "SPEAK",
            "<speak>Say мир</speak>",
            '<speak>Say <phoneme ph="M IY1 R">mir</phoneme></speak>',
        ),
    ],
)
def test_nothing_that_the_user_cannot_see_is_passed_over(module, kind, text, said):
    assert module.sound(text, kind) == module.sound(said)


def test_the_letter_a_is_not_the_article_and_a_capital_can_be_told(module):
    letter = module.sound("a", "CHAR")
    assert letter == module.sound('<phoneme ph="EY1">a</phoneme>')
    assert module.sound("a", "CHAR", cap_let_recogn="icon") == letter
    assert module.sound("A", "CHAR") == letter
    tone = np.subtract(module.sound("A", "CHAR", cap_let_recogn="icon")[-len(letter) :], letter)
    assert abs(np.fft.rfft(tone, 32000)).argmax() == pytest.approx(1500, abs=20)


def test_speech_starts_at_once_unless_a_break_is_asked_for(module):
    assert abs(module.sound("p", "CHAR")[0]) > 100
    assert not any(module.sound('<speak> <break time="500ms"/> Pea</speak>')[:12000])


def test_a_mark_lies_between_the_audio_of_its_words(module):
    events = module.said('One<break time="900ms"/><mark name="here"/>two')
    at = events.index(b"700-here\n700 INDEX MARK\n")
    before, after = samples_of(events[:at]), samples_of(events[at:])
    assert abs(before[-16000:-1600]).max() < 0.02 * abs(after[:8000]).max()


@pytest.mark.parametrize(
    "text", ["", "<speak></speak>", ".\n..\n.", "<speak", "\udcff\udcfe", "\0"]
)
def test_any_message_is_closed_once(module, text):
    module.said(text)
    assert module.ask("LIST VOICES").startswith(b"200-format2\t")


def test_a_message_without_words_still_has_its_marks(module):
    assert module.said('<mark name="a"/> <mark name="b"/>') == [
        b"700-%b\n700 INDEX MARK\n" % name for name in (b"a", b"b")
    ]


def test_stop_closes_a_message_once_and_is_silent_when_there_is_none(module):
    module.ask("SPEAK", "This goes on and on. " * 5000)
    assert module.reply() == b"701 BEGIN\n"
    assert module.reply().startswith(b"705")
    module.send("STOP\nSTOP\nPAUSE")
    assert module.events()[-1] == b"703 STOP\n"
    assert module.ask("WHAT") == b"300 ERR UNKNOWN COMMAND\n"


def test_a_voice_is_chosen_by_name_or_else_by_language(module):
    def rate(**settings):
        return re.search(rb"sample_rate=(\d+)", module.said("sume", **settings)[0])[1]

    assert rate(language="en-GB") == rate(synthesis_voice="cmu_us_slt_arctic_hts") == b"32000"
    assert rate(language="fi") == rate(synthesis_voice="format2") == b"8000"


def test_without_a_voice_it_gives_the_server_the_reason(tmp_path):
    Desktop(tmp_path).install(STORED)
    next(tmp_path.rglob("format2.voice")).unlink()
    with module_of(tmp_path) as module:
        assert re.match(rb"399-.*pulsewright install VOICE", module.ask("INIT"))


def test_bad_input_changes_nothing(tmp_path):
    (damaged := tmp_path / "format2.pwv").write_bytes(STORED.read_bytes()[:-100])
    Desktop(tmp_path).install(STORED)
    installed = next(tmp_path.rglob("format2.voice")).read_bytes()
    user = Desktop(tmp_path)
    assert str(damaged) in pulsewright("install", damaged, env=user.environment, status=2).stderr
    with pytest.raises(InputError, match="format2"):
        user.install("format3", "--remove")
    assert next(tmp_path.rglob("format2.voice")).read_bytes() == installed
    (listing := next(tmp_path.rglob("voices.json"))).write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="newer release"):
        user.install(STORED)
    assert json.loads(listing.read_text()) == {"format": 2}
