"""A voice's third stream need not be a low-pass filter, nor its language English."""

from pathlib import Path

import numpy as np
import pytest
from scipy.signal import freqz

from pulsewright import InputError, InputWarning, Voice
from pulsewright.speaking.voice.hts.mixed import pulse_filters
from tests.running import require

CATALAN = Path("/usr/share/festival/voices/catalan")
TEXT = "We all remain."


def with_third_stream(debian, name, values, path):
    """Write Debian's voice with a stream that has these values in every state."""
    head, _, data = debian.read_bytes().partition(b"[DATA]\n")
    size, head = len(values), head.decode()
    trees = "".join(f'{{*}}[{state}]\n   "x_s{state}_1"\n' for state in range(2, 7))
    leaves = np.tile([*values, *[1] * size], 5).astype("<f4").tobytes()
    blocks = {
        "WIN": b"1 1.0\n",
        "PDF": np.ones(5, "<u4").tobytes() + leaves,
        "TREE": trees.encode(),
    }
    for key, block in blocks.items():
        head += f"STREAM_{key}[{name}]:{len(data)}-{len(data) + len(block) - 1}\n"
        data += block
    fields = {"VECTOR_LENGTH": size, "IS_MSD": 0, "NUM_WINDOWS": 1, "USE_GV": 0, "OPTION": ""}
    lines = "".join(f"{key}[{name}]:{value}\n" for key, value in fields.items())
    head = head.replace("[POSITION]", f"{lines}[POSITION]").replace(
        "NUM_STREAMS:2", "NUM_STREAMS:3"
    )
    path.write_bytes(f"{head.replace('MCP,LF0', f'MCP,LF0,{name}')}[DATA]\n".encode() + data)
    return path


def test_each_band_passes_the_pulses_that_its_aperiodicity_leaves():
    (taps,) = pulse_filters(np.array([[-40, -10, -3.01, 0, 5]]), 16000)
    gains = abs(freqz(taps, worN=[300, 1500, 3000, 5000, 7000], fs=16000)[1])
    np.testing.assert_allclose(gains, [1, 0.9, 0.5, 0, 0], atol=0.01)


def test_band_aperiodicity_gives_speech_and_not_loud_noise(debian, tmp_path):
    path = with_third_stream(debian, "BAP", [-30, -30, -20, *[-1] * 6], tmp_path / "voice.data")
    mixed = Voice.load(path).say(TEXT).samples
    plain = Voice.load(debian).say(TEXT, variance="postfilter").samples
    assert mixed.std() == pytest.approx(plain.std(), rel=0.05)
    assert 0.98 < np.corrcoef(mixed, plain)[0, 1] < 0.99999


@pytest.mark.parametrize(("name", "size"), [("BAP", 25), ("LPF", 4), ("VIB", 31)])
def test_a_stream_of_another_name_or_shape_is_left_out_with_a_warning(debian, tmp_path, name, size):
    with pytest.warns(InputWarning, match=f"'{name}' of {size} values"):
        voice = Voice.load(with_third_stream(debian, name, [-9] * size, tmp_path / "a.htsvoice"))
    np.testing.assert_array_equal(voice.say(TEXT).samples, Voice.load(debian).say(TEXT).samples)


def test_a_catalan_voice_with_the_english_header_refuses_text(tmp_path):
    require(CATALAN.exists(), "festvox-ca-ona-hts")
    (path,) = CATALAN.rglob("*.htsvoice")
    assert b"HTS_TTS_ENG" in path.read_bytes()
    with pytest.raises(InputError, match="not Festival's English ones"):
        Voice.load(path).say("Bon dia.")
    (tmp_path / "a.lab").write_text("x^x-pau+a1=pau@\nx^pau-a1+pau=x@\npau^a1-pau+x=x@\n")
    assert Voice.load(path).say(labels=tmp_path / "a.lab").samples.std() > 0.001
