"""What the page is about: the sentences, their takes, and what was found and chosen of each."""

import threading
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from pulsewright.apps.recorder.checks import ADVICE, FAULTS_OF_THE_ROOM, Verdict, check_take
from pulsewright.apps.recorder.direction import Directions
from pulsewright.apps.recorder.memory import Built, Marks
from pulsewright.apps.recorder.prompts import MOST_PROMPTS, Coverage, Prompt, by_coverage
from pulsewright.apps.recorder.takes import Take, Takes, encoded, take_id
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.corpus.selection.advice import ADVISED_MINUTES
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd

_MINUTES_WITH_A_BASE = 3


class Session:
    """Several threads may use it."""

    def __init__(
        self,
        folder: Path,
        marks: Marks,
        pool: Sequence[Prompt],
        front_end: FrontEnd,
        *,
        has_base: bool,
    ) -> None:
        self.folder, self.has_base, self.language = folder, has_base, front_end.reading.language
        self._takes, self._marks, self._front_end = Takes(folder, marks.foreign), marks, front_end
        self._lock, self._coverage = threading.RLock(), Coverage(pool)
        self._known = {prompt.text: prompt for prompt in pool}
        self.directions = Directions(self._known, self.language)
        taken = [take.text for take in sorted(self._all(), key=lambda take: take.path.name)]
        skipped = [text for text in marks.skipped if text in self._known]
        others = [prompt for prompt in pool if prompt.text not in skipped]
        ahead = islice(by_coverage(others, map(self._prompt, taken)), MOST_PROMPTS)
        self.prompts = [*dict.fromkeys([*taken, *skipped, *(prompt.text for prompt in ahead)])]
        """Those that were recorded or skipped before, and then the rest in their order."""

    def used(self) -> list[Take]:
        with self._lock:
            return self._takes.used()

    def sound(self, name: str) -> bytes:
        with self._lock:
            return self._find(name).path.read_bytes()

    def record(self, text: str, samples: Signal, sample_rate: int) -> dict[str, Any]:
        """Check a take and save it, unless it has no speech. Return what the page says of it.

        The sentence need not be among the prompts, since a browser may have held the take while
        the recorder was started again with others.
        """
        sound = encoded(samples, sample_rate)
        name = take_id(text, sound)
        with self._lock:
            if not self._prompt(text).phones:
                raise InputError(f"The sounds of '{text[:60]}' cannot be told in this language.")
            # A take comes twice if the answer to it was lost.
            if all(take.id != name for take in self._all()):
                verdict = self._check(text, samples, sample_rate)
                if verdict.faults == ["silent"]:
                    return {"saved": False, "used": False, "faults": [ADVICE["silent"]]}
                self._marks.verdicts[name] = verdict
                self._marks.skipped = [each for each in self._marks.skipped if each != text]
                self._marks.write(self.folder)
                self._takes.add(text, sound, is_doubtful=bool(verdict.faults))
            return {"saved": True} | self._described(self._find(name))

    def keep(self, name: str) -> None:
        """Use a take despite its faults."""
        with self._lock:
            take = self._find(name)
            if name not in self._marks.kept:
                self._marks.kept.append(name)
                self._marks.write(self.folder)
            if take.path.parent != self.folder:
                self._takes.use(take)

    def remove(self, name: str) -> None:
        with self._lock:
            self._takes.remove(self._find(name))

    def undo(self, text: str) -> None:
        with self._lock:
            if text != self._takes.undoable:
                raise InputError("That can no longer be undone.")
            self._takes.undo()

    def skip(self, text: str) -> None:
        with self._lock:
            if text not in [*self._marks.skipped, *(take.text for take in self._all())]:
                self._marks.skipped.append(text)
                self._marks.write(self.folder)

    def check_the_unchecked(self) -> None:
        """Give a verdict to each take in use that has none, as one that was copied in has not."""
        for take in self.used():
            with self._lock:
                if take.id not in self._marks.verdicts:
                    try:
                        verdict = self._check(take.text, *read_audio(take.path))
                    except InputError:
                        continue  # The build says what is wrong with it.
                    self._marks.verdicts[take.id] = verdict
        with self._lock:
            self._marks.write(self.folder)

    @property
    def built(self) -> Built | None:
        return self._marks.built

    def note_build(self, built: Built) -> None:
        with self._lock:
            self._marks.built = built
            self._marks.write(self.folder)

    def progress(self) -> dict[str, Any]:
        with self._lock:
            used = self._takes.used()
            return self._coverage.of([self._prompt(take.text) for take in used]) | {
                "takes": [self._described(take) for take in used + self._takes.doubtful()],
                "skipped": [*self._marks.skipped],
                "undoable": self._takes.undoable,
                "minutes": sum(take.seconds for take in used) / 60,
                "wanted_minutes": _MINUTES_WITH_A_BASE if self.has_base else ADVISED_MINUTES,
            }

    def _described(self, take: Take) -> dict[str, Any]:
        faults, is_used = self._faults(take.id), take.path.parent == self.folder
        left_out = self.built.left_out.get(take.id) if self.built and is_used else None
        return {
            "id": take.id,
            "text": take.text,
            "direction": self.directions.of(take.text),
            "used": is_used,
            "kept": is_used and take.id in self._marks.kept,
            "faults": [ADVICE[kind] for kind in faults],
            "only_the_room": bool(faults) and FAULTS_OF_THE_ROOM.issuperset(faults),
            "left_out": left_out,
        }

    def _check(self, text: str, samples: Signal, sample_rate: int) -> Verdict:
        # A take that seems misread tells how this speaker sounds only if they vouch for it.
        earlier = [
            verdict.fit
            for name, verdict in self._marks.verdicts.items()
            if verdict.fit
            and (FAULTS_OF_THE_ROOM.issuperset(verdict.faults) or name in self._marks.kept)
        ]
        return check_take(text, samples, sample_rate, self._front_end, earlier)

    def _faults(self, name: str) -> list[str]:
        return self._marks.verdicts.get(name, Verdict([])).faults

    def _all(self) -> list[Take]:
        return self._takes.used() + self._takes.doubtful()

    def _find(self, name: str) -> Take:
        for take in self._all():
            if take.id == name:
                return take
        raise InputError("That take is not in the folder any more.")

    def _prompt(self, text: str) -> Prompt:
        if text not in self._known:
            self._known[text] = Prompt.of(text, self._front_end)
        return self._known[text]
