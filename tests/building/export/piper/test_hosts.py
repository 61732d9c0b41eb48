"""An exported voice speaks in each of the real hosts, none of which is changed in any way."""

import json
import os
import re
import subprocess
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from threading import Thread

import numpy as np
import pytest
import soundfile
from piper import PiperVoice
from piper.phonemize_espeak import ESPEAK_DATA_DIR
from wyoming.event import read_event, write_event
from wyoming.info import Describe, Info
from wyoming.tts import Synthesize

from pulsewright import Voice
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.dsp.resampling import resample
from tests.building.export.piper.rig import BY_ESPEAK, BY_LETTERS
from tests.running import BIN, ROOT, in_process, require

TEXT, IPA, RATE = "Sume mesa musa.", "sˈume mˈesa mˈusa.", 8000
VOICES = {"anna": BY_ESPEAK, "letters": BY_LETTERS}
HOSTS = BIN.parent / "hosts"
SHERPA = """
import json, sys, sherpa_onnx as sherpa
name, data, text, ipa = sys.argv[1:]
vits = sherpa.OfflineTtsVitsModelConfig(f"{name}.onnx", "", f"{name}.tokens.txt", data)
model = sherpa.OfflineTtsModelConfig(vits=vits)
tts, config = sherpa.OfflineTts(sherpa.OfflineTtsConfig(model)), sherpa.GenerationConfig()
config.silence_scale = 1
if ipa:
    config.phoneme_codepoints = [[*map(ord, ipa)]]
json.dump([sherpa.__version__, [*map(float, tts.generate(text, config).samples)]], sys.stdout)
"""
RUNTIME = """
import json, sys, numpy as np, onnxruntime
ids = np.array([json.loads(sys.argv[2])])
inputs = {"input": ids, "input_lengths": np.array([ids.size]), "scales": np.ones(3, np.float32)}
audio, _ = onnxruntime.InferenceSession(sys.argv[1]).run(None, inputs)
json.dump([onnxruntime.__version__, audio.ravel().tolist()], sys.stdout)
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hosts")
    for name, voice in VOICES.items():
        in_process("export", voice, "-o", folder / f"{name}.onnx")
    return folder


def check_speech(samples, name="anna"):
    """The host's speech must have the timing, the loudness contour and the pitch of our own."""
    own, samples = Voice.load(VOICES[name]).say(TEXT).samples, np.asarray(samples, float)
    assert 0 <= len(samples) - len(own) < 0.5 * RATE
    both = [each[: len(own) // 160 * 160] / each.std() for each in (own, samples)]
    assert np.corrcoef([each.reshape(-1, 160).std(axis=1) for each in both])[0, 1] > 0.9
    a, b = (
        track_f0(0.1 * resample(x, RATE, 16000), 16000, PitchRange(60, 300), "rapt") for x in both
    )
    assert np.median(abs(b / a.clip(1) - 1)[(a > 0) & (b > 0)]) < 0.01


def python(program, *arguments, host=None):
    require(not host or any((HOSTS / host).glob("*")), f"{host}, by `make peers`")
    env = os.environ | ({"PYTHONPATH": str(HOSTS / host)} if host else {})
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return json.loads(subprocess.check_output(command, env=env, timeout=120))


@pytest.mark.parametrize("name", VOICES)
def test_pipers_command(folder, name, tmp_path):
    command = [BIN / "piper", "-m", folder / f"{name}.onnx", "-f", tmp_path / "a.wav", "--", TEXT]
    assert subprocess.run(command, capture_output=True, check=True).stderr == b""
    check_speech(soundfile.read(tmp_path / "a.wav")[0], name)


def test_piper_finds_each_phonemes_length(folder):
    [chunk] = PiperVoice.load(folder / "anna.onnx").synthesize(TEXT, include_alignments=True)
    lengths = [(each.phoneme, each.num_samples) for each in chunk.phoneme_alignments]
    assert "".join(phoneme for phoneme, count in lengths if count) == "^sumemesamusa."
    assert sum(count for _, count in lengths) == len(chunk.audio_float_array)


def test_wyoming_piper_lists_it_and_speaks(folder):
    requests = BytesIO()
    for request in (Describe(), Synthesize(TEXT)):
        write_event(request.event(), requests)
    command = [sys.executable, "-m", "wyoming_piper", "--voice", "anna", "--data-dir", folder]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*command, "--uri", "stdio://"], **pipes) as server:
        try:
            server.stdin.write(requests.getvalue())
            server.stdin.flush()
            info, audio = Info.from_event(read_event(server.stdout)), b""
            while (event := read_event(server.stdout)).type != "audio-stop":
                audio += event.payload or b""
        finally:
            server.kill()
    assert [each.languages for each in info.tts[0].voices if each.name == "anna"] == [["es_AR"]]
    check_speech(np.frombuffer(audio, "<i2"))


@pytest.mark.parametrize("name", VOICES)
@pytest.mark.parametrize("major", [1, 2])
def test_sherpa_onnx(folder, name, major):
    """Version 2 has no espeak-ng, and is given the phonemes."""
    data = ESPEAK_DATA_DIR if (name, major) == ("anna", 1) else ""
    ipa, host = IPA * ((name, major) == ("anna", 2)), "sherpa-2" * (major == 2)
    version, samples = python(SHERPA, folder / name, data, TEXT, ipa, host=host)
    assert version.startswith(f"{major}.")
    check_speech(samples, name)


@pytest.mark.skipif(sys.version_info >= (3, 12), reason="it has no wheel for this Python")
def test_onnxruntime_1_15(folder):
    ids = PiperVoice.load(folder / "anna.onnx").phonemes_to_ids([*IPA])
    version, samples = python(RUNTIME, folder / "anna.onnx", ids, host="onnxruntime-1.15")
    assert version.startswith("1.15.")
    check_speech(samples)


def test_the_manuals_script_speaks_in_chromium(folder, page):
    runtime = BIN.parent / "node_modules/onnxruntime-web/dist"
    require(runtime.is_dir(), "onnxruntime-web, by `make peers`")
    (folder / "ort").symlink_to(runtime)
    [script] = re.findall(r"```js\n(.*?)```", (ROOT / "docs/other-devices.md").read_text(), re.S)
    (folder / "index.html").write_text(
        f'<meta charset="utf-8"><script type="module">{script}; window.speak = speak</script>'
    )
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            page.wait_for_function("'speak' in window")
            samples = page.evaluate("async ipa => [...(await speak(ipa)).getChannelData(0)]", IPA)
        finally:
            server.shutdown()
    check_speech(samples)
