"""OpenAI's own client uses OpenAI's route."""

import base64
import io
import json
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np
import openai
import psutil
import pytest
import soundfile
import soxr

from pulsewright import InputError
from tests.apps.serve.rig import HOST, LONG_TEXT, TEXT, VOICES, serving, speech_of
from tests.apps.web import rig as web
from tests.running import in_process, pulsewright, require

ROUTE = "/v1/audio/speech"


@cache
def speech_api(url, key="unused"):
    direct = openai.DefaultHttpxClient(trust_env=False)
    client = openai.OpenAI(base_url=f"{url}/v1", api_key=key, max_retries=0, http_client=direct)
    return client.audio.speech


def ask(server, text=TEXT, voice="format2", key="unused", **options):
    return speech_api(server.url, key).create(model="tts-1", input=text, voice=voice, **options)


def raw(server, body=b'{"input": "su"}', headers=None, method="POST", path=ROUTE):
    response = web.ask(server.port, method, path, body, headers)
    return response.status, response.content


def expected(*arguments, **options):
    return soxr.resample(*speech_of(*arguments, **options), 24_000)


def samples_of(response):
    return np.frombuffer(response.content, "<i2") / 2**15


def test_pcm_is_the_voices_speech_at_24_khz(server):
    for number, name in enumerate(("format2", "format1")):
        samples = samples_of(ask(server, voice=name, response_format="pcm", speed=1.5))
        np.testing.assert_allclose(samples, expected(TEXT, number, rate=1.5), atol=1e-4)


@pytest.mark.parametrize(
    ("form", "media_type"),
    [
        (openai.omit, "audio/mpeg"),
        ("opus", "audio/ogg"),
        ("aac", "audio/aac"),
        ("flac", "audio/flac"),
        ("wav", "audio/wav"),
    ],
)
def test_ffmpeg_decodes_every_format_without_complaint(server, form, media_type):
    require(shutil.which("ffmpeg"), "ffmpeg")
    response = ask(server, response_format=form)
    assert response.response.headers["content-type"] == media_type
    command = "ffmpeg -v error -i pipe: -ar 24000 -f f64le pipe:".split()
    result = subprocess.run(command, input=response.content, capture_output=True, check=True)
    samples, wanted = np.frombuffer(result.stdout), expected(TEXT)
    assert result.stderr == b""
    assert 0 <= len(samples) - len(wanted) < 4000
    assert np.correlate(samples, wanted).max() > 0.9 * (wanted @ wanted)


@pytest.mark.parametrize("form", ["mp3", "opus", "flac", "wav"])
def test_libsndfile_reads_a_saved_answer_to_its_end(server, form):
    content = ask(server, LONG_TEXT[:168], response_format=form).content
    samples, rate = soundfile.read(io.BytesIO(content))
    assert (len(samples), rate) == (pytest.approx(len(expected(LONG_TEXT[:168])), abs=4000), 24_000)


def test_the_start_of_a_long_text_comes_in_a_stream(server):
    request = {"model": "", "input": LONG_TEXT, "voice": "alloy", "response_format": "pcm"}
    with speech_api(server.url).with_streaming_response.create(**request) as response:
        assert response.headers["transfer-encoding"] == "chunked"
        start = np.frombuffer(next(response.iter_bytes(20_000)), "<i2") / 2**15
    np.testing.assert_allclose(start, expected(LONG_TEXT[:42])[:10_000], atol=1e-4)


@pytest.mark.parametrize("form", ["mp3", "pcm", "flac"])
def test_server_sent_events_hold_the_same_audio_and_then_the_warnings(server, form):
    text = f"{TEXT} 王"
    response = ask(server, text, response_format=form, stream_format="sse")
    assert response.response.headers["content-type"] == "text/event-stream"
    *deltas, done = (json.loads(e.removeprefix("data: ")) for e in response.text.split("\n\n")[:-1])
    assert {each["type"] for each in deltas} == {"speech.audio.delta"}
    audio = b"".join(base64.b64decode(each["audio"]) for each in deltas)
    assert audio == ask(server, text, response_format=form).content
    assert (done["type"], done["usage"]["total_tokens"]) == ("speech.audio.done", 0)
    assert "cannot read '王'" in done["warnings"][0]


@pytest.mark.parametrize("form", ["mp3", "opus", "flac", "wav"])
def test_a_text_without_words_gets_a_moment_of_silence(server, form):
    for text in ("---", "", " \n", "...", "* * *", "| --- | --- |", "```python", "<br>", "♜"):
        samples, rate = soundfile.read(io.BytesIO(ask(server, text, response_format=form).content))
        assert 0.1 < len(samples) / rate < 0.5, text
        assert abs(samples).max() < 1e-3, text


def test_fifty_clients_at_once_each_get_their_own_speech(server):
    def is_right(number):
        text, voice = "Sume " * (1 + number % 5) + "mesu. " * (1 + number // 10), number % 2
        response = ask(server, text, VOICES[voice].stem, response_format="pcm")
        return np.allclose(samples_of(response), expected(text, voice), atol=1e-4)

    with ThreadPoolExecutor(50) as pool:
        assert all(pool.map(is_right, range(50)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"voice": str(VOICES[0])}, "There is no voice"),
        ({"voice": "../format2"}, "There is no voice"),
        ({"text": "su " * 1400}, "4,096"),
        ({"text": "𒀀𒀁"}, "cannot read '𒀀"),
        ({"text": "𒀀𒀁", "stream_format": "sse"}, "cannot read '𒀀"),
        ({"speed": 4.5}, "0.25 to 4"),
        ({"response_format": "ogg"}, "response_format"),
        ({"stream_format": "json"}, "stream_format"),
    ],
)
def test_a_bad_request_is_told_why(server, options, message):
    with pytest.raises(openai.BadRequestError, match=message):
        ask(server, **options)


@pytest.mark.parametrize(
    "body",
    [b"", b"[]", b"\xff", b"[" * 60_000, b'{"input": 1}', b'{"input": "su", "speed": NaN}'],
    ids=len,
)
def test_a_body_that_is_no_request_is_refused(server, body):
    status, content = raw(server, body)
    assert (status, json.loads(content)["error"]["type"]) == (400, "invalid_request_error")


def test_half_a_surrogate_pair_is_no_fault_of_the_servers(server):
    assert raw(server, b'{"input": "su \\ud83d"}')[0] == 200
    assert raw(server, b'{"input": "su", "voice": "\\ud83d"}')[0] == 400


def test_a_large_body_is_refused_before_it_is_sent(server):
    assert raw(server, None, {"Content-Length": str(10**10)})[0] == 413
    assert b"65,536 bytes" in raw(server, iter([b" " * 70_000]))[1]


def test_other_sites_cannot_use_a_server_without_a_key(server):
    assert raw(server, headers={"Origin": server.url})[0] == 200
    assert raw(server, headers={"Origin": "moz-extension://reader"})[0] == 200
    assert raw(server, headers={"Origin": "https://example.org"})[0] == 403
    assert raw(server, headers={"Origin": "null"})[0] == 403
    assert raw(server, headers={"Host": "example.org"})[0] == 403
    assert raw(server, None, method="GET", path="/../http.py")[0] == 404


def test_a_key_is_needed_for_speech_but_not_for_the_page_or_the_list_of_voices():
    with serving("--key", "s3cret") as server:
        connections = psutil.Process(server.pid).net_connections()
        assert {each.laddr.ip for each in connections if each.status == "LISTEN"} == {HOST}
        assert ask(server, key="s3cret").content
        with pytest.raises(openai.AuthenticationError):
            ask(server, key="s3cre")
        # As Open WebUI asks from its container.
        _, listed = raw(server, None, {"Host": "host.docker.internal"}, "GET", "/v1/audio/voices")
        assert [voice["id"] for voice in json.loads(listed)["voices"]] == ["format2", "format1"]
        assert raw(server, None, method="GET", path="/")[0] == 200
        # The server ends in silence even while a stream is under way.
        request = {"model": "", "input": LONG_TEXT, "voice": "alloy", "response_format": "pcm"}
        stream = speech_api(server.url, "s3cret").with_streaming_response.create(**request)
        response = stream.__enter__()
    response.close()
    assert server.errors == ""


def test_a_server_that_is_open_to_others_says_so():
    with (
        serving("--host", "0.0.0.0") as without,
        serving("--host", "0.0.0.0", "--key", "k") as keyed,
    ):
        pass
    assert "Give --key" in without.errors
    assert "Give --key" not in keyed.errors
    assert "Wyoming has no key" in keyed.errors


def test_what_cannot_be_served_is_refused_at_the_start(tmp_path):
    twin = shutil.copy(VOICES[0], tmp_path)
    for other, message in (([VOICES[0]], "Rename one"), (["--key", "a b"], "without spaces")):
        with pytest.raises(InputError, match=message):
            in_process("serve", twin, *other)
    assert "missing.pwv" in pulsewright("serve", "missing.pwv", status=2).stderr
    with socket.create_server((HOST, 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port}" in pulsewright("serve", twin, "--port", port, status=2).stderr
