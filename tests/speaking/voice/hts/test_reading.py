import json

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.speaking.labels.context import quinphones
from pulsewright.speaking.labels.labelfile import read_labels
from tests.running import in_process
from tests.speaking.voice.hts.peer import assert_agrees_with_hts_engine, played

# Konnichiwa, as one phrase of five morae.
PHONES = ["sil", "k", "o", "N", "n", "i", "ch", "i", "w", "a", "sil"]
MORAE = [None, 1, 1, 2, 3, 3, 4, 4, 5, 5, None]
JAPANESE = [
    five.replace("pau", "sil")
    + (f"/A:{mora - 5}+{mora}+{6 - mora}" if mora else "/A:xx+xx+xx")
    + "/B:xx-xx_xx/C:09_xx+xx/D:xx+xx_xx/E:xx_xx!xx_xx-xx/F:5_5#0_xx@1_1|1_5/G:xx_xx%xx_xx_xx"
    + "/H:xx_xx/I:1-5@1+1&1-1|1+5/J:xx_xx/K:1+1-5"
    for five, mora in zip(quinphones(PHONES), MORAE, strict=True)
]


def level_db(samples):
    return 20 * np.log10(samples.std())


@pytest.mark.parametrize("name", ["arctic_a0001", "arctic_a0500", "arctic_b0300"])
def test_debians_voice_agrees_with_hts_engine(engine, debian, slt, name, tmp_path):
    assert_agrees_with_hts_engine(debian, read_labels(slt / f"lab/{name}.lab").contexts, tmp_path)


def test_debians_voice_speaks_text_as_hts_engine_speaks_its_labels(engine, debian, tmp_path):
    text = "The birch canoe slid on the smooth planks."
    in_process("say", debian, text, "-o", tmp_path / "a.wav")
    samples, rate = soundfile.read(tmp_path / "a.wav")
    theirs = played(debian, in_process("label", text, "--voice", debian).stdout.split(), tmp_path)
    assert (rate, len(samples)) == (32000, len(theirs.samples))
    assert level_db(samples) == pytest.approx(level_db(theirs.samples), abs=2)
    info = json.loads(in_process("info", debian, "--json").stdout)
    assert (info["default_excitation"], info["training_utterances"]) == ("pulse-noise", None)


def test_the_japanese_voice_speaks_labels(engine, japanese, tmp_path):
    assert_agrees_with_hts_engine(japanese, JAPANESE, tmp_path)
    theirs, voice = played(japanese, JAPANESE, tmp_path), Voice.load(japanese)
    samples, rate = voice.say(labels=tmp_path / "l")
    assert (rate, len(samples), voice.default_excitation) == (48000, len(theirs.samples), "mixed")
    assert level_db(samples) == pytest.approx(level_db(theirs.samples), abs=2)
    with pytest.raises(InputError, match="labels only"):
        voice.say("Hello")


@pytest.mark.parametrize("period", [40, 110, 160])
def test_another_frame_period_changes_the_pace(built, exported, period, tmp_path):
    (tmp_path / "v").write_bytes(exported.read_bytes().replace(b"PERIOD:80", b"PERIOD:%d" % period))
    usual, other = Voice.load(exported), Voice.load(tmp_path / "v")
    for kept, factor in ((False, period / 80), (True, 1)):
        one, two = (
            len(v.say(labels=built.labels, keep_times=kept).samples) for v in (usual, other)
        )
        assert two == pytest.approx(factor * one, abs=200)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"NUM_STATES:5", b"NUM_STATES:999999999", "NUM_STATES is '999999999'"),
        (b"NUM_STATES:5", b"NUM_STATES:4", "does not hold what it says"),
        (b"LENGTH[MCP]:40", b"LENGTH[MCP]:41", r"STREAM_PDF\[MCP\] does not hold"),
        (b"DURATION_PDF:0-", b"DURATION_PDF:0-999999", "ends before its DURATION_PDF"),
        (b"FREQUENCY:16000", b"FREQUENCY:1", "only hts_engine"),
        (b"ALPHA=", b"GAMMA=3,ALPHA=", "line spectral pairs"),
        (b"-0.5 0.0 0.5", b"-0.2 0.0 0.2", "other delta windows"),
        (b'"mcp_s2_1"', b'"mcp_s2_0"', "lead nowhere"),
        (b"{*}[3]", b"{*}[2]", "a tree for each state"),
        (b"[DATA]", b"[ATAD]", "no .DATA. line"),
    ],
)
def test_an_inconsistent_voice_is_refused_with_its_cause(exported, old, new, message, tmp_path):
    (tmp_path / "v.htsvoice").write_bytes(exported.read_bytes().replace(old, new))
    with pytest.raises(InputError, match=f"v.htsvoice: .*{message}"):
        Voice.load(tmp_path / "v.htsvoice")
