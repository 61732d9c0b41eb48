"""The library that Home Assistant uses speaks its protocol to the server."""

import asyncio
import json
import socket
from dataclasses import replace
from types import SimpleNamespace

import pytest
from wyoming.client import AsyncTcpClient
from wyoming.event import Event
from wyoming.info import Describe, Info
from wyoming.tts import (
    Synthesize,
    SynthesizeChunk,
    SynthesizeStart,
    SynthesizeStop,
    SynthesizeVoice,
)

from pulsewright.apps.serve.names import of_language
from pulsewright.dsp.wavfile import pcm
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.apps.serve.rig import HOST, TEXT, VOICES, serving, speech_of

pytestmark = pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")


def talk(server, *steps):
    """Each step is an event to send, or the type of one to read up to. Returns all that came."""

    async def run():
        events = []
        async with asyncio.timeout(120), AsyncTcpClient(HOST, server.wyoming_port) as client:
            for step in steps:
                if isinstance(step, str):
                    while (event := await client.read_event()).type != step:
                        events.append(event)
                    events.append(event)
                else:
                    await client.write_event(step.event())
        return events

    return asyncio.run(run())


def audio_of(events):
    return b"".join(event.payload for event in events if event.type == "audio-chunk")


def others_of(events):
    return [event.type for event in events if event.type != "audio-chunk"]


def streamed(*chunks):
    return [SynthesizeStart(), *map(SynthesizeChunk, chunks), Synthesize("".join(chunks))]


def test_it_describes_its_voices(server):
    (program,) = Info.from_event(talk(server, Describe(), "info")[0]).tts
    assert [voice.name for voice in program.voices] == ["format2", "format1"]
    assert all(voice.languages and voice.installed for voice in program.voices)
    assert program.supports_synthesize_streaming


def test_one_connection_speaks_with_one_voice_after_another(server):
    other = Synthesize(TEXT, SynthesizeVoice("format1"))
    events = talk(server, Synthesize(TEXT), "audio-stop", other, "audio-stop")
    assert others_of(events) == ["audio-start", "audio-stop"] * 2
    assert {"rate": 8000, "width": 2, "channels": 1}.items() <= events[0].data.items()
    assert audio_of(events) == pcm(speech_of(TEXT).samples) + pcm(speech_of(TEXT, 1).samples)


def test_a_sentence_is_spoken_before_the_next_has_come_and_nothing_twice(server):
    first = [SynthesizeStart(), SynthesizeChunk("Sume me"), SynthesizeChunk("su. Me")]
    rest = [SynthesizeChunk("su sume."), Synthesize("Sume mesu. Mesu sume."), SynthesizeStop()]
    events = talk(server, *first, "audio-chunk", *rest, "synthesize-stopped")
    assert others_of(events) == ["audio-start", "audio-stop", "synthesize-stopped"]
    assert audio_of(events).startswith(pcm(speech_of("Sume mesu.").samples))
    whole = speech_of("Sume mesu. Mesu sume.").samples
    assert len(audio_of(events)) / 2 == pytest.approx(len(whole), rel=0.1)


def test_markup_that_is_cut_between_chunks_is_not_read_out(server):
    events = talk(server, *streamed(*"**Sume** mesu"), SynthesizeStop(), "synthesize-stopped")
    assert audio_of(events) == pcm(speech_of("Sume mesu").samples)


@pytest.mark.parametrize("chunks", [(), (" ",), ("...",)])
def test_a_stream_without_words_still_ends(server, chunks):
    events = talk(server, *streamed(*chunks), SynthesizeStop(), "synthesize-stopped")
    assert others_of(events) == ["audio-start", "audio-stop", "synthesize-stopped"]
    assert {*audio_of(events)} == {0}


@pytest.mark.parametrize(("text", "form"), [("", None), ("---", None), ("<speak/>", "ssml")])
def test_a_text_without_words_gets_a_moment_of_silence(server, text, form):
    event = Event("synthesize", {"text": text, "text_format": form})
    events = talk(server, SimpleNamespace(event=lambda: event), "audio-stop")
    assert {*audio_of(events)} == {0}


def test_home_assistant_gets_codes_that_it_matches_and_its_user_a_log(tmp_path):
    languages = {"deu": "de", "cmn": "zh", "yue": "zh-HK", "pt_br": "pt-BR", None: None}
    paths = [tmp_path / f"{language}.pwv" for language in languages]
    for path, language in zip(paths, languages, strict=True):
        write_voice(path, replace(read_voice(VOICES[0]), reading=Reading("graphemes", language)))
    with serving(voices=paths) as server:
        (program,) = Info.from_event(talk(server, Describe(), "info")[0]).tts
        talk(server, Synthesize(TEXT, SynthesizeVoice("anna")), "error")
    *known, unknown = (voice.languages for voice in program.voices)
    assert known == [[tag] for tag in languages.values() if tag]
    assert {"en", "cy", "zh"} <= {*unknown}
    assert "There is no voice 'anna'" in server.errors


def test_a_language_finds_its_voice_by_any_code():
    languages = {"anna": "en", "bert": "deu", "chen": "cmn", "wong": "yue"}
    found = [of_language(languages, wanted) for wanted in ("de-DE", "zh-CN", "zh_HK", "fr", None)]
    assert found == ["bert", "chen", "wong", "anna", "anna"]


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([Synthesize(TEXT, SynthesizeVoice("/tmp/format2.pwv"))], "There is no voice"),
        ([Synthesize("su " * 7000)], "20,000 characters"),
        ([SynthesizeStart(), *[SynthesizeChunk("s" * 7000)] * 3], "20,000 characters"),
        ([Synthesize(7)], "must be text"),
    ],
)
def test_a_bad_request_gets_an_error(server, steps, message):
    assert message in talk(server, *steps, "error")[-1].data["text"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (json.dumps({"type": "synthesize", "data_length": 10**10}), b"Divide the text"),
        (json.dumps({"type": "synthesize", "payload_length": 10**10}), b"Divide the text"),
        (json.dumps({"type": "synthesize", "data_length": "x"}), b"no Wyoming event"),
        ("GET / HTTP/1.1", b"no Wyoming event"),
        ("[]", b"no Wyoming event"),
    ],
)
def test_what_is_no_event_or_too_large_ends_the_connection(server, line, message):
    with socket.create_connection((HOST, server.wyoming_port), timeout=120) as connection:
        connection.sendall(f"{line}\n".encode())
        assert message in connection.makefile("rb").read()
