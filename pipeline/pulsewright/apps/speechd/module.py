"""In the output module's process, one thread answers the server, and another makes speech."""

import gc
import os
import string
import sys
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import BinaryIO

from pulsewright.apps.speechd import protocol
from pulsewright.apps.speechd.installation import read_catalogue
from pulsewright.apps.speechd.protocol import Manner, Message
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.text.languages import common_tag

# The thread that answers waits at most this long for the GIL. Python's default is 5 ms.
_SWITCH_SECONDS = 0.0001
# Likely keys are made ahead only after this much quiet, so that they delay no typing.
_IDLE_SECONDS = 0.3
_SETTINGS = {"SET": "SETTINGS RECEIVED", "AUDIO": "AUDIO INITIALIZED", "LOGLEVEL": "LOGLEVEL SET"}
# A kept message fits in a pipe, so sending it does not wait. Together they take at most 30 MB.
_LONGEST_KEPT_BYTES, _MOST_KEPT = 60_000, 500
_COMMON_KEYS = (*"etaoinsrhldcumfpgwybvkxjqz", "space", *string.digits, *string.ascii_uppercase)


def run_module(folder: Path) -> None:
    # Anything that a library printed would be taken for an answer.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    warnings.simplefilter("ignore", InputWarning)
    sys.setswitchinterval(_SWITCH_SECONDS)
    with suppress(BrokenPipeError):
        Module(folder, sys.stdin.buffer, answers).run()
    # The other thread may be within numpy, which must not be unloaded under it.
    os._exit(0)


class Module:
    """Each message gets exactly one closing event, from whichever thread ends it first."""

    def __init__(self, folder: Path, lines: BinaryIO, answers: BinaryIO) -> None:
        self._folder, self._lines, self._answers = folder, lines, answers
        self._languages: dict[str, str] = {}
        self._speaker = _Speaker({})
        self._settings: dict[str, str] = {}
        self._queue: SimpleQueue[Message] = SimpleQueue()
        self._current: Message | None = None
        self._pausing: Message | None = None
        self._lock = threading.RLock()

    def run(self) -> None:
        for command in (line.decode(errors="replace").strip() for line in self._lines):
            if command == "STOP":
                self._close(self._current, protocol.STOPPED)
            elif command == "PAUSE":
                self._pausing = self._current
            elif command in protocol.KINDS:
                self._answer("202 OK RECEIVING MESSAGE")
                self._begin(command, protocol.body(self._lines))
            elif command in _SETTINGS:
                self._answer(f"{207 if command != 'SET' else 203} OK RECEIVING SETTINGS")
                self._set(command, protocol.settings(self._lines))
            elif command == "INIT":
                self._start()
            elif command.startswith("LIST VOICES"):
                listed = (f"200-{n}\t{own}\tnone" for n, own in self._languages.items())
                self._answer(*listed, "200 OK VOICE LIST SENT")
            elif command.startswith("DEBUG"):
                self._answer("200 OK DEBUGGING")
            elif command == "QUIT":
                self._answer("210 OK QUIT")
                return
            else:
                self._answer("300 ERR UNKNOWN COMMAND")

    def _answer(self, *lines: str) -> None:
        self._write("".join(f"{line}\n" for line in lines).encode())

    def _write(self, content: bytes) -> None:
        with self._lock:
            self._answers.write(content)
            self._answers.flush()

    def _start(self) -> None:
        try:
            listed = read_catalogue(self._folder).items()
            entries = {name: it for name, it in listed if (self._folder / it.file).exists()}
            if not entries:
                raise InputError(f"{self._folder}: has no voices. Run `pulsewright install VOICE`.")
        except InputError as error:
            self._answer(f"399-{' '.join(str(error).split())}", "399 ERR CANT INIT MODULE")
            return
        self._languages = {n: common_tag(each.language or "und") for n, each in entries.items()}
        self._speaker = _Speaker({name: self._folder / each.file for name, each in entries.items()})
        self._answer("299-Pulsewright is ready.", "299 OK LOADED SUCCESSFULLY")
        threading.Thread(target=self._speak_on, daemon=True).start()

    def _set(self, command: str, fields: dict[str, str]) -> None:
        if command == "AUDIO" and fields.get("audio_output_method") != "server":
            self._answer("300-Pulsewright needs Speech Dispatcher 0.11.", "300 MODULE ERROR")
            return
        if command == "SET":
            self._settings.pop("synthesis_voice", None)
            self._settings |= fields
        self._answer(f"203 OK {_SETTINGS[command]}")

    def _begin(self, kind: str, text: str) -> None:
        if not self._languages:
            self._answer("301 ERROR CANT SPEAK")
            return
        self._close(self._current, protocol.STOPPED)
        message = Message(kind, text, Manner.of(self._settings, self._languages))
        self._answer("200 OK SPEAKING")
        if (kept := self._speaker.kept(message)) is not None:
            self._write(b"".join([protocol.BEGIN, *kept, protocol.END]))
        else:
            self._write(protocol.BEGIN)
            self._current = message
        self._queue.put(message)

    def _close(self, message: Message | None, event: bytes) -> None:
        with self._lock:
            if message is not None and message is self._current:
                self._current = None
                self._write(event)

    def _speak_on(self) -> None:
        """Speak each message, and when there is none, make the keys that are likely to come."""
        ahead = self._speaker.likely_keys(Manner.of({}, self._languages))
        patience: float | None = 0
        while True:
            try:
                message = self._queue.get(timeout=patience)
            except Empty:
                key = next(ahead, None)
                patience = 0 if key else None
                with suppress(InputError):  # It is reported when the voice is asked for.
                    list(self._speaker.events(key) if key else ())
                continue
            if message is self._current:
                self._speak(message)
            ahead, patience = self._speaker.likely_keys(message.manner), _IDLE_SECONDS

    def _speak(self, message: Message) -> None:
        try:
            for event in self._speaker.events(message):
                with self._lock:
                    if message is not self._current:
                        return
                    self._write(event)
                if message is self._pausing and event.startswith(protocol.OWN_MARK):
                    self._close(message, protocol.PAUSED)
                    return
        except Exception as error:
            # One message must not take the user's speech away.
            cause = error if isinstance(error, InputError) else traceback.format_exc()
            print(cause, file=sys.stderr)
        self._close(message, protocol.END)
        # If the voice cannot be opened, the module ends, so that the server turns to another one.
        if message.manner.voice not in self._speaker.loaded:
            os._exit(1)


class _Speaker:
    """One thread makes events. Any may ask for those that are `kept`, to echo a key at once."""

    def __init__(self, paths: Mapping[str, Path]) -> None:
        self._paths = paths
        self.loaded: dict[str, Callable[[Message], Iterator[bytes]]] = {}
        self._kept: dict[Message, list[bytes]] = {}

    def kept(self, message: Message) -> list[bytes] | None:
        return self._kept.get(_cache_key(message))

    def events(self, message: Message) -> Iterator[bytes]:
        # These are imported late, since the server gives up on a module that is slow to start.
        from pulsewright.apps.serve.voices import LoadedVoice
        from pulsewright.apps.speechd.rendering import events

        if (name := message.manner.voice) not in self.loaded:
            self.loaded[name] = partial(events, LoadedVoice(self._paths[name]).warmed_up())
            gc.freeze()  # A later search for garbage among all that is loaded would delay speech.
        made, size = [], 0
        for event in self.loaded[name](message):
            if (size := size + len(event)) <= _LONGEST_KEPT_BYTES:
                made.append(event)
            yield event
        if size <= _LONGEST_KEPT_BYTES:
            self._kept[_cache_key(message)] = made
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]

    def likely_keys(self, manner: Manner) -> Iterator[Message]:
        """Yield the common keys that are not kept yet."""
        keys = (Message("CHAR", key, manner) for key in _COMMON_KEYS)
        return (message for message in keys if self.kept(message) is None)


def _cache_key(message: Message) -> Message:
    """Return one message for all that sound alike. A key is said as the character it types."""
    if message.kind in ("CHAR", "KEY") and (len(message.text) == 1 or message.text == "space"):
        manner = message.manner._replace(punctuation="none", is_spelled=False)
        return Message("CHAR", message.text, manner)
    return message
