"""This server speaks Home Assistant's Wyoming protocol, in which text may arrive in chunks."""

import asyncio
import warnings
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.error import Error
from wyoming.event import Event, async_read_event, async_write_event
from wyoming.info import Attribution, Info, TtsProgram, TtsVoice
from wyoming.tts import SynthesizeStopped

from pulsewright.apps.serve.jobs import Audio, Job, Jobs
from pulsewright.apps.serve.voices import ChunkedText, Voices
from pulsewright.apps.web.server import PATIENCE_SECONDS, Server
from pulsewright.apps.web.site import RefusalError
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.version import VERSION
from pulsewright.dsp.wavfile import pcm
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.text.languages import common_tag, two_letter_languages
from pulsewright.speaking.text.reader import NoWordsError

# The longest text fits in an event, even if JSON spends twelve bytes on each of its characters.
_MAX_CHARACTERS, _MAX_EVENT_BYTES = 20_000, 1 << 18
# A language model may think for up to five minutes between two chunks.
_THINKING_SECONDS = 300 - PATIENCE_SECONDS
# A client can play a chunk of audio only once it is whole, so chunks are short.
_CHUNK_BYTES = 4096


class _BoundedReader(asyncio.StreamReader):
    """This reader refuses a large event. The library would read whatever its header claims."""

    async def readexactly(self, n: int) -> bytes:
        if n > _MAX_EVENT_BYTES:
            message = f"An event may have {_MAX_EVENT_BYTES:,} bytes. Divide the text."
            raise RefusalError(413, message)
        return await super().readexactly(n)

    async def readline(self) -> bytes:
        if not (line := await super().readline()):
            raise EOFError
        return line

    async def event(self) -> Event:
        with suppress(AttributeError, KeyError, TypeError, RecursionError):
            if (event := await async_read_event(self)) and isinstance(event.data, dict):
                return event
        raise InputError("That is no Wyoming event.")


class WyomingServer(Server):
    def __init__(self, voices: Voices, jobs: Jobs) -> None:
        self._voices, self._jobs = voices, jobs

    def make_protocol(self) -> asyncio.Protocol:
        reader = _BoundedReader(_MAX_EVENT_BYTES)
        return asyncio.StreamReaderProtocol(reader, lambda _, writer: self._serve(reader, writer))

    async def _serve(self, reader: _BoundedReader, writer: asyncio.StreamWriter) -> None:
        """Answer a connection's events. A refusal ends it, since older clients would wait on."""
        try:
            while connection := self.connections.get(writer.transport):
                connection.mark_idle(_THINKING_SECONDS)
                event = await reader.event()
                if event.type == "describe":
                    await async_write_event(self._info().event(), writer)
                elif event.type == "ping":
                    await async_write_event(Event("pong", event.data), writer)
                elif event.type in ("synthesize", "synthesize-start"):
                    with self._jobs.admit(connection) as job:
                        await _Answer(job, writer, self._voices, event).send(reader)
                    await async_write_event(AudioStop().event(), writer)
                    if event.type == "synthesize-start":
                        await async_write_event(SynthesizeStopped().event(), writer)
        except (InputError, RefusalError) as error:
            # Home Assistant passes over the event, so its user can find the cause only in the log.
            warnings.warn(f"A Wyoming request was refused. {error}", InputWarning, stacklevel=1)
            code = "busy" if getattr(error, "status", None) == 503 else "invalid-request"
            with suppress(OSError):
                await async_write_event(Error(str(error), code).event(), writer)
        except (EOFError, OSError, asyncio.CancelledError):
            pass  # The client has left or the server is stopping, which asyncio would report.
        finally:
            writer.close()

    def _info(self) -> Info:
        by, listed = Attribution("Pulsewright", ""), []
        for name, voice in self._voices.by_name.items():
            # Home Assistant offers a voice only for its languages, so an unknown one means all.
            tag = common_tag(voice.language or "und")
            languages = two_letter_languages() if tag == "und" else [tag]
            listed.append(TtsVoice(name, by, True, name, None, languages))
        program = TtsProgram("pulsewright", by, True, "Small, quick voices", VERSION, listed, True)
        return Info(tts=[program])


class _Answer:
    """An answer sends the audio that a `synthesize` or a `synthesize-start` event asks for."""

    def __init__(self, job: Job, writer: asyncio.StreamWriter, voices: Voices, event: Event):
        self._job, self._writer, self._event = job, writer, event
        wanted = event.data.get("voice") or {}
        self._voice = voices.chosen(_text(wanted, "name"), _text(wanted, "language"))
        self._has_started = False

    async def send(self, reader: _BoundedReader) -> None:
        voice, is_ssml = self._voice, self._event.data.get("text_format") == "ssml"
        if self._event.type == "synthesize-start":
            await self._speak_chunks(reader, ChunkedText(voice, is_ssml=is_ssml))
        else:
            _check_length(len(text := _text(self._event.data, "text")))
            await self._speak(voice.speak(text, notes=[], is_ssml=is_ssml))

    async def _speak_chunks(self, reader: _BoundedReader, text: ChunkedText) -> None:
        """Speak each sentence once it is whole, and pass over the whole text that follows."""

        async def read_chunks() -> None:
            while (event := await reader.event()).type != "synthesize-stop":
                if event.type == "synthesize-chunk":
                    _check_length(text.add(_text(event.data, "text")))
                    has_more.set()

        # Reading goes on meanwhile, for a client that sends all its text before it reads anything.
        has_more, reading = asyncio.Event(), asyncio.create_task(read_chunks())
        reading.add_done_callback(lambda _: has_more.set())
        try:
            while not reading.done():
                await self._job.wait(has_more.wait(), _THINKING_SECONDS)
                has_more.clear()
                await self._speak_part(text.finished_speech())
            reading.result()
        finally:
            reading.cancel()
        await self._speak_part(text.remaining_speech())
        if not self._has_started:
            # Home Assistant cannot play a stream that has no samples.
            await self._speak(iter([self._voice.silence()]))

    async def _speak_part(self, speech: Iterator[Speech]) -> None:
        """Speak a part of a stream. One without words, such as a row of dots, does not end it."""
        try:
            await self._speak(speech)
        except NoWordsError as error:
            warnings.warn(str(error), InputWarning, stacklevel=1)

    async def _speak(self, speech: Iterator[Speech]) -> None:
        audio = (Audio(pcm(samples), len(samples) / rate) for samples, rate in speech)
        await self._job.send(audio, self._write, _CHUNK_BYTES)

    async def _write(self, content: bytes) -> None:
        rate = self._voice.sample_rate
        if not self._has_started:
            self._has_started = True
            await async_write_event(AudioStart(rate, 2, 1).event(), self._writer)
        await async_write_event(AudioChunk(rate, 2, 1, content).event(), self._writer)


def _text(fields: Any, key: str) -> str:
    if not isinstance(fields, dict) or not isinstance(value := fields.get(key) or "", str):
        raise InputError(f"The event's `{key}` must be text.")
    return value


def _check_length(count: int) -> None:
    if count > _MAX_CHARACTERS:
        raise InputError(f"A text may have {_MAX_CHARACTERS:,} characters. Divide it.")
