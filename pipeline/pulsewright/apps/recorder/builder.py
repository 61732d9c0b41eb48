"""The voice that is built of the takes: building it in the background, and whether it is stale."""

import threading
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any, Protocol

from pulsewright.apps.recorder.memory import Built
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.takes import Take
from pulsewright.base.digest import digest
from pulsewright.base.errors import BuildError, InputError, describe_os_error
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.voice import Voice

Report = Callable[[str, float], None]
"""Is told the stage that a build is in, and the share of it that is done."""


class Build(Protocol):
    def __call__(
        self, takes: Sequence[Take], report: Report, *, is_same_corpus: bool
    ) -> dict[Path, str]:
        """Build the voice, and return the reason for each file that was left out."""


class Builder:
    """Runs one build at a time. `options` are all that shapes the voice besides the takes."""

    def __init__(self, session: Session, build: Build, voice: Path, options: object) -> None:
        self._session, self._build, self.voice, self._options = session, build, voice, options
        self._running = threading.Lock()
        self._loaded: Voice | None = None
        self._stage, self._share, self._error = "", 0.0, ""
        self._tried: list[Take] = []
        # Of a voice that the folder has no record of, only its age tells whether it is up to date.
        if session.built is None and voice.is_file():
            takes = session.used()
            if all(take.path.stat().st_mtime <= voice.stat().st_mtime for take in takes):
                session.note_build(Built(sources=self._sources(takes, ())))

    def start(self) -> None:
        if self._running.acquire(blocking=False):
            self._stage, self._share, self._error = "corpus", 0.0, ""
            threading.Thread(target=self._run, daemon=True).start()

    def _run(self) -> None:
        try:
            self._build_until_settled()
        except (InputError, BuildError) as error:
            self._error = str(error)
        except OSError as error:
            self._error = describe_os_error(error)
        except BaseException:
            self._error = "The build failed. The terminal tells why."
            raise
        finally:
            self._loaded = None
            self._running.release()

    def _build_until_settled(self) -> None:
        """A build fails if a take is removed or replaced under it, and is then started again."""
        while True:
            try:
                return self._build_and_note()
            except (InputError, BuildError, OSError):
                if {*self._tried} <= {*self._session.used()}:
                    raise

    def _build_and_note(self) -> None:
        self._tried = takes = self._session.used()
        if not takes:
            raise InputError("No take is in use yet. Record some sentences first.")
        self._session.check_the_unchecked()
        # Once most sentences are recorded again, a build would take them for another corpus.
        built = self._session.built
        is_own = built is not None and self.voice.is_file() and built.voice == self._voice_digest()
        reasons = self._build(takes, self._report, is_same_corpus=is_own)
        left_out = {take.id: reasons[take.path] for take in takes if take.path in reasons}
        sources = self._sources(takes, left_out)
        self._session.note_build(
            Built(sources=sources, voice=self._voice_digest(), left_out=left_out)
        )

    def _report(self, stage: str, share: float) -> None:
        self._stage, self._share = stage, share

    def _sources(self, takes: Sequence[Take], left_out: Collection[str]) -> str:
        return digest([sorted(take.id for take in takes if take.id not in left_out), self._options])

    def _voice_digest(self) -> str:
        return digest(self.voice.read_bytes())

    def state(self) -> dict[str, Any]:
        # This comes first, so that a build which ends meanwhile is asked about once more.
        is_running = self._running.locked()
        built, takes = self._session.built, self._session.used()
        return {
            "running": is_running,
            "stage": self._stage,
            "share": self._share,
            "error": self._error if takes == self._tried else "",
            "voice": str(self.voice) if self.voice.is_file() else None,
            "out_of_date": built is None or built.sources != self._sources(takes, built.left_out),
        }

    def say(self, text: str) -> Speech:
        self._loaded = loaded = self._loaded or Voice.load(self.voice)
        return loaded.say(text)
