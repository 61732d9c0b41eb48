"""The builder makes a voice of the takes in the background, and knows when it is out of date."""

import sys
import threading
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from pulsewright.apps.recorder.memory import Built
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.takes import Take
from pulsewright.base.bundled import as_typed
from pulsewright.base.digest import digest
from pulsewright.base.errors import BuildError, InputError, describe_os_error
from pulsewright.building.workflow.build import Run, build, misread_ids
from pulsewright.building.workflow.events import Checked, Event, Finished, Notice, Planned, Started
from pulsewright.building.workflow.flow import STAGES

# Microphones give twice this, which would double the wait for little that can be heard.
_HIGHEST_RATE = 24_000


class Builder:
    """A builder runs one build at a time, as `pulsewright build --until voice` would."""

    def __init__(self, session: Session, cores: int) -> None:
        self._session, self._recipe, self._cores = session, session.setup.recipe, cores
        self.voice = Path(f"{self._recipe.out}/voice.pwv")
        self._running, self._is_stopped = threading.Lock(), False
        self._stage, self._error = "", ""
        self._finished_jobs = self._planned_jobs = 0
        self._tried: list[Take] = []
        # Of a voice that the folder has no record of, only its age tells whether it is up to date.
        if session.marks.built is None and self.voice.is_file():
            takes = session.used()
            if all(take.path.stat().st_mtime <= self.voice.stat().st_mtime for take in takes):
                session.note_build(Built(sources=self._sources(takes, ())))

    def start(self) -> None:
        if self._running.acquire(blocking=False):
            self._stage, self._finished_jobs = STAGES[0], 0
            threading.Thread(target=self._run, daemon=True).start()

    async def stop(self, _: object) -> None:
        """End a running build at its next event, since Python would wait for it before exiting."""
        self._is_stopped = True

    def state(self) -> dict[str, Any]:
        # This comes first, so that a build which ends meanwhile is asked about once more.
        is_running = self._running.locked()
        built, takes = self._session.marks.built, self._session.used()
        return {
            "running": is_running,
            "stage": self._stage,
            "share": self._finished_jobs / max(self._planned_jobs, 1),
            "error": self._error if takes == self._tried and not is_running else "",
            "voice": str(self.voice) if self.voice.is_file() else None,
            "out_of_date": built is None or built.sources != self._sources(takes, built.left_out),
        }

    def _run(self) -> None:
        self._error = "The build failed. The terminal tells why."
        try:
            # A build fails if a take is removed or replaced under it, and is then started again.
            while (error := self._try_build()) and not {*self._tried} <= {*self._session.used()}:
                self._finished_jobs = 0
            self._error = error
        finally:
            self._running.release()

    def _try_build(self) -> str:
        """Build the takes that are in use now, and return the message if that fails."""
        self._tried = self._session.used()
        if not self._tried:
            return "No take is in use yet. Record some sentences first."
        try:
            self._build(self._tried)
        except OSError as error:
            return describe_os_error(error)
        except (InputError, BuildError) as error:
            # Such a message ends with its cure, and the recorder has no --overwrite.
            cause, _, cure = str(error).rpartition(". ")
            own_cure = f"Rename the folder {self.voice.parent}, and build again."
            return f"{cause}. {own_cure}" if "--overwrite" in cure else str(error)
        return ""

    def _build(self, takes: Sequence[Take]) -> None:
        self._session.check_the_unchecked()
        recipe, built = self._recipe, self._session.marks.built
        if min(take.sample_rate for take in takes) > _HIGHEST_RATE:
            recipe = recipe.model_copy(update={"sample_rate": _HIGHEST_RATE})
        # Once most sentences are recorded again, a build would take them for another corpus.
        is_own = built is not None and self.voice.is_file() and built.voice == self._voice_digest()
        plan = build(recipe, Run(self._cores, until="voice", is_same_corpus=is_own), self._listen)
        misread = misread_ids(plan)
        reasons = {s.file: s.reason.removeprefix(f"{s.file}: ") for s in plan.manifest.skipped}
        for entry in plan.manifest.entries:
            if entry.id in misread:
                reasons[entry.audio] = "does not match its sentence."
        left_out = {take.id: reasons[take.path.name] for take in takes if take.path.name in reasons}
        sources, voice = self._sources(takes, left_out), self._voice_digest()
        self._session.note_build(Built(sources=sources, voice=voice, left_out=left_out))

    def _listen(self, event: Event) -> None:
        if self._is_stopped:
            raise BuildError("The recorder has stopped.")
        match event:
            case Checked(manifest):
                for skipped in manifest.skipped:
                    print(f"Left out: {skipped.reason}", file=sys.stderr)
            case Planned(jobs):
                self._planned_jobs = sum(jobs.values())
            case Started():
                self._stage = max(self._stage, event.stage, key=STAGES.index)
            case Finished():
                self._finished_jobs += 1
            case Notice(message):
                print(message, file=sys.stderr)

    def _sources(self, takes: Sequence[Take], left_out: Collection[str]) -> str:
        used = sorted(take.id for take in takes if take.id not in left_out)
        base = self._session.base()
        return digest([used, [self._recipe.text.language, base and as_typed(base)]])

    def _voice_digest(self) -> str:
        return digest(self.voice.read_bytes())
