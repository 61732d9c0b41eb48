"""The output module's process. One thread answers the server, and another makes speech."""

import os
import sys
import threading
import traceback
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import BinaryIO

from pulsewright.apps.speechd import protocol
from pulsewright.apps.speechd.catalogue import Catalogue
from pulsewright.apps.speechd.message import KINDS, Manner, Message
from pulsewright.apps.speechd.speaker import Speaker
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.text.locales import common_tag

# How long the thread that answers may have to wait for the GIL. Python's own is 5 ms.
_SWITCH_SECONDS = 0.0001
# Of quiet, after which likely keys are made ahead.
_IDLE_SECONDS = 0.3
_SETTINGS = {"SET": "SETTINGS RECEIVED", "AUDIO": "AUDIO INITIALIZED", "LOGLEVEL": "LOGLEVEL SET"}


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


@dataclass(eq=False)
class _Turn:
    """A message while it is spoken. It has exactly one closing event."""

    message: Message
    is_pausing: bool = False


class Module:
    def __init__(self, folder: Path, lines: BinaryIO, answers: BinaryIO) -> None:
        self._folder, self._lines, self._answers = folder, lines, answers
        self._languages: dict[str, str] = {}
        self._speaker = Speaker({})
        self._settings: dict[str, str] = {}
        self._turns: SimpleQueue[_Turn | Manner] = SimpleQueue()
        self._current: _Turn | None = None
        self._lock = threading.RLock()

    def run(self) -> None:
        for command in protocol.commands(self._lines):
            if command == "STOP":
                self._close(self._current, protocol.STOPPED)
            elif command == "PAUSE":
                if turn := self._current:
                    turn.is_pausing = True
            elif command in KINDS:
                self._answer("202 OK RECEIVING MESSAGE")
                self._begin(command, protocol.body(self._lines))
            elif command in _SETTINGS:
                self._answer(f"{207 if command != 'SET' else 203} OK RECEIVING SETTINGS")
                self._set(command, protocol.fields(protocol.body(self._lines)))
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
            entries = Catalogue(self._folder).usable_entries()
        except InputError as error:
            self._answer(f"399-{' '.join(str(error).split())}", "399 ERR CANT INIT MODULE")
            return
        self._languages = {n: common_tag(each.language or "und") for n, each in entries.items()}
        self._speaker = Speaker({name: self._folder / each.file for name, each in entries.items()})
        self._turns.put(Manner.of({}, self._languages))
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
        turn = _Turn(Message(kind, text, Manner.of(self._settings, self._languages)))
        self._answer("200 OK SPEAKING")
        if (kept := self._speaker.kept(turn.message)) is not None:
            self._write(b"".join([protocol.BEGIN, *kept, protocol.END]))
            self._turns.put(turn.message.manner)
        else:
            self._current = turn
            self._write(protocol.BEGIN)
            self._turns.put(turn)

    def _close(self, turn: _Turn | None, event: bytes) -> None:
        with self._lock:
            if turn is not None and turn is self._current:
                self._current = None
                self._write(event)

    def _speak_on(self) -> None:
        ahead: Iterator[Message] = iter(())
        patience: float | None = None
        while True:
            try:
                task = self._turns.get(timeout=patience)
            except Empty:
                message = next(ahead, None)
                patience = 0 if message else None
                with suppress(InputError):  # it is reported when the voice is asked for
                    deque(self._speaker.events(message) if message else (), maxlen=0)
                continue
            if isinstance(task, _Turn) and task is self._current:
                self._speak(task)
            manner = task.message.manner if isinstance(task, _Turn) else task
            ahead = self._speaker.likely_keys(manner)
            patience = 0 if patience is None and not self._settings else _IDLE_SECONDS

    def _speak(self, turn: _Turn) -> None:
        try:
            self._send(turn, self._speaker.events(turn.message))
        except Exception as error:
            # One message must not take the user's speech away. A voice that is damaged would, so
            # the module then ends, and the server turns to another synthesiser.
            print(
                error if isinstance(error, InputError) else traceback.format_exc(), file=sys.stderr
            )
            self._close(turn, protocol.END)
            if not self._speaker.has_loaded(turn.message.manner.voice):
                os._exit(1)

    def _send(self, turn: _Turn, events: Iterable[bytes]) -> None:
        for event in events:
            with self._lock:
                if turn is not self._current:
                    return
                self._write(event)
            if turn.is_pausing and event.startswith(protocol.OWN_MARK):
                self._close(turn, protocol.PAUSED)
                return
        self._close(turn, protocol.END)
