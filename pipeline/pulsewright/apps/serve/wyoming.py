"""Home Assistant's Wyoming protocol, with text that arrives in chunks."""

import asyncio
import time
import warnings
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, suppress
from typing import Any, cast

from wyoming.audio import AudioChunk, AudioStart, AudioStop
from wyoming.error import Error
from wyoming.event import Event, async_read_event, async_write_event
from wyoming.info import Attribution, Info, TtsProgram, TtsVoice
from wyoming.tts import SynthesizeStopped

from pulsewright.apps.serve import jobs as limits
from pulsewright.apps.serve.chunks import ChunkedText
from pulsewright.apps.serve.jobs import Audio, BusyError, Job, Jobs
from pulsewright.apps.serve.voices import LoadedVoice, Voices
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.version import VERSION
from pulsewright.dsp.wavfile import pcm
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.text.locales import common_tag, two_letter_languages
from pulsewright.speaking.text.reader import NoWordsError

MAX_CHARACTERS = 20_000
MAX_EVENT_BYTES = 1 << 18
# A language model may think for a while between two chunks.
_IDLE_SECONDS = 300.0
_CHUNK_BYTES = 4096
_NOT_WYOMING = "That is no Wyoming event."


@asynccontextmanager
async def wyoming_server(
    voices: Voices, jobs: Jobs, host: str, port: int
) -> AsyncIterator[list[tuple[str, int]]]:
    """Gives the addresses at which it listens."""
    connections: set[_Connection] = set()

    async def connected(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        if len(connections) >= limits.MAX_CONNECTIONS:
            connections.remove(idlest := min(connections, key=lambda each: each.idle_since))
            idlest.abort()
        connections.add(connection := _Connection(voices, jobs, reader, writer))
        try:
            # The server's own end cancels it, which asyncio would report as a fault.
            with suppress(OSError, asyncio.CancelledError):
                await connection.serve()
                writer.close()
                await asyncio.wait_for(writer.wait_closed(), limits.PATIENCE_SECONDS)
        finally:
            connections.discard(connection)
            connection.abort()

    backlog = limits.MAX_CONNECTIONS
    server = await asyncio.start_server(
        connected, host, port, limit=MAX_EVENT_BYTES, backlog=backlog
    )
    try:
        yield [each.getsockname()[:2] for each in server.sockets]
    finally:
        server.close()


class _BoundedReader:
    """The library would read an event of any size that its header claims."""

    def __init__(self, reader: asyncio.StreamReader) -> None:
        self._reader, self.refusal = reader, _NOT_WYOMING

    async def readline(self) -> bytes:
        if not (line := await self._reader.readline()):
            raise EOFError
        return line

    async def readexactly(self, count: int) -> bytes:
        if count > MAX_EVENT_BYTES:
            self.refusal = f"An event may have {MAX_EVENT_BYTES:,} bytes. Divide the text."
            raise ValueError
        return await self._reader.readexactly(count)


class _Connection:
    def __init__(
        self, voices: Voices, jobs: Jobs, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self._voices, self._jobs, self._writer = voices, jobs, writer
        self._reader = _BoundedReader(reader)
        self.idle_since = time.monotonic()

    def abort(self) -> None:
        self._writer.transport.abort()

    async def serve(self) -> None:
        """A refusal ends the connection, since older clients would wait on after an error."""
        try:
            while True:
                event = await self._event()
                if event.type == "describe":
                    await self._send(_info(self._voices).event())
                elif event.type == "ping":
                    await self._send(Event("pong", event.data))
                elif event.type in ("synthesize", "synthesize-start"):
                    self.idle_since = float("inf")
                    with self._jobs.admitted(self._writer.transport) as job:
                        await self._synthesize(job, event)
                self.idle_since = time.monotonic()
        except (InputError, BusyError) as error:
            # Home Assistant passes over the event, so its user can find the cause only in the log.
            warnings.warn(f"A Wyoming request was refused. {error}", InputWarning, stacklevel=1)
            code = "busy" if isinstance(error, BusyError) else "invalid-request"
            await self._send(Error(str(error), code).event())
        except EOFError:
            pass

    async def _event(self) -> Event:
        event = None
        with suppress(AttributeError, KeyError, TypeError, RecursionError):
            async with asyncio.timeout(_IDLE_SECONDS):
                event = await async_read_event(cast(asyncio.StreamReader, self._reader))
        if event is None or not isinstance(event.data, dict):
            raise InputError(self._reader.refusal)
        return event

    async def _send(self, event: Event) -> None:
        async with asyncio.timeout(limits.PATIENCE_SECONDS):
            await async_write_event(event, self._writer)

    async def _synthesize(self, job: Job, event: Event) -> None:
        async def send(event: Event) -> None:
            await job.from_client(async_write_event(event, self._writer))

        wanted = event.data.get("voice") or {}
        voice = self._voices.chosen(_text(wanted, "name"), _text(wanted, "language"))
        is_ssml = event.data.get("text_format") == "ssml"
        is_streamed = event.type == "synthesize-start"
        start, has_started = AudioStart(voice.sample_rate, 2, 1).event(), False
        speeches = (
            self._streamed(job, voice, is_ssml) if is_streamed else _whole(event, voice, is_ssml)
        )
        async for speech in speeches:
            audio = (Audio(pcm(samples), len(samples) / rate) for samples, rate in speech)
            async for content in job.made(audio):
                if not has_started:
                    await send(start)
                    has_started = True
                for at in range(0, len(content), _CHUNK_BYTES):
                    chunk = AudioChunk(voice.sample_rate, 2, 1, content[at : at + _CHUNK_BYTES])
                    await send(chunk.event())
        await send(AudioStop().event())
        if is_streamed:
            await send(SynthesizeStopped().event())

    async def _streamed(
        self, job: Job, voice: LoadedVoice, is_ssml: bool
    ) -> AsyncIterator[Iterator[Speech]]:
        """Sentences as soon as they are whole. The text comes once more, which is passed over."""
        text = ChunkedText(voice, is_ssml=is_ssml)
        # Read on meanwhile, for a client that sends all its text before it reads anything.
        has_more = asyncio.Event()
        reading = asyncio.create_task(self._read_chunks(text, has_more))
        try:
            while not reading.done():
                await job.from_client(has_more.wait(), _IDLE_SECONDS)
                has_more.clear()
                yield _or_nothing(text.finished_speech())
            reading.result()
            yield _or_nothing(text.remaining_speech())
            if not job.seconds_made:
                # Home Assistant cannot play a stream that has no samples.
                yield iter([voice.silence()])
        finally:
            reading.cancel()

    async def _read_chunks(self, text: ChunkedText, has_more: asyncio.Event) -> None:
        try:
            while (event := await self._event()).type != "synthesize-stop":
                if event.type == "synthesize-chunk":
                    _check_length(text.add(_text(event.data, "text")))
                    has_more.set()
        finally:
            has_more.set()


async def _whole(
    event: Event, voice: LoadedVoice, is_ssml: bool
) -> AsyncIterator[Iterator[Speech]]:
    _check_length(len(text := _text(event.data, "text")))
    yield voice.speak_ssml(text) if is_ssml else voice.speak(text, notes=[])


def _or_nothing(speech: Iterator[Speech]) -> Iterator[Speech]:
    """One part without words, such as a row of dots, does not end a stream."""
    try:
        yield from speech
    except NoWordsError as error:
        warnings.warn(str(error), InputWarning, stacklevel=1)


def _text(fields: Any, key: str) -> str:
    if not isinstance(fields, dict) or not isinstance(value := fields.get(key) or "", str):
        raise InputError(f"The event's `{key}` must be text.")
    return value


def _check_length(count: int) -> None:
    if count > MAX_CHARACTERS:
        raise InputError(f"A text may have {MAX_CHARACTERS:,} characters. Divide it.")


def _info(voices: Voices) -> Info:
    by = Attribution("Pulsewright", "")
    listed = [
        TtsVoice(name, by, True, name, None, _languages(each))
        for name, each in voices.by_name.items()
    ]
    program = TtsProgram("pulsewright", by, True, "Small, quick voices", VERSION, listed, True)
    return Info(tts=[program])


def _languages(voice: LoadedVoice) -> list[str]:
    """Home Assistant offers a voice only under these, so one of unknown language names them all."""
    tag = common_tag(voice.language or "und")
    return two_letter_languages() if tag == "und" else [tag]
