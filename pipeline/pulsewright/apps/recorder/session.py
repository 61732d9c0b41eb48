"""A session holds the sentences, their takes, and what was found and chosen of each take."""

import threading
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from pulsewright.apps.direction import direction_of, usual_direction
from pulsewright.apps.recorder.checks import ADVICE, FAULTS_OF_THE_ROOM, Verdict, check_take
from pulsewright.apps.recorder.memory import Built, Marks
from pulsewright.apps.recorder.prompts import (
    ENOUGH_SENTENCES,
    FIRST_SENTENCES,
    Prompt,
    by_coverage,
    coverage,
)
from pulsewright.apps.recorder.setup import Setup
from pulsewright.apps.recorder.takes import Take, Takes, take_id, takes_in, wav_bytes
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.corpus.selection.advice import ADVISED_MINUTES
from pulsewright.building.corpus.selection.bundled_base import choose_base

# Ordering more sentences than anyone reads in one sitting would only delay the start.
_MAX_PROMPTS = 1500


class Session:
    """Several threads may use a session. A take is checked outside its lock, since that is slow."""

    def __init__(self, setup: Setup, marks: Marks) -> None:
        self.setup, self.folder, self.marks = setup, setup.folder, marks
        self._takes, self._lock = Takes(self.folder, marks.foreign), threading.RLock()
        self._known = {prompt.text: prompt for prompt in setup.pool}
        self._diphones = Counter(pair for prompt in setup.pool for pair in prompt.diphones)
        self.direction = usual_direction(" ".join(self._known), setup.recipe.text.language)
        taken = [take.text for take in sorted(self._takes.all(), key=lambda take: take.path.name)]
        skipped = [text for text in marks.skipped if text in self._known]
        others = [prompt for prompt in setup.pool if prompt.text not in skipped]
        opening = [text for text in setup.opening if text not in skipped]
        ahead = islice(by_coverage(others, map(self._prompt, taken + opening)), _MAX_PROMPTS)
        self.prompts = [*dict.fromkeys([*taken, *skipped, *opening, *(p.text for p in ahead)])]

    def used(self) -> list[Take]:
        with self._lock:
            return takes_in(self.folder)

    def base(self) -> Path | None:
        """Return the voice that a build of the takes in use would adapt."""
        seconds = sum(take.seconds for take in self.used())
        return choose_base(self.setup.recipe.as_corpus(), self.setup.front_end.reading, seconds)

    def sound(self, name: str) -> bytes:
        with self._lock:
            return self._find(name).path.read_bytes()

    def record(self, text: str, samples: Signal, sample_rate: int) -> dict[str, Any]:
        """Check a take and save it, unless it has no speech. Return what the page says of it.

        The sentence need not be among the prompts, since a browser may have held the take while
        the recorder was started again with others.
        """
        if not self._prompt(text).phones:
            raise InputError(f"The sounds of '{text[:60]}' cannot be told in this language.")
        verdict = self._check(text, samples, sample_rate)
        if verdict.faults == ["silent"]:
            return {"saved": False, "used": False, "faults": [ADVICE["silent"]]}
        name = take_id(text, sound := wav_bytes(samples, sample_rate))
        with self._lock:
            # A take comes twice if the answer to it was lost.
            if all(take.id != name for take in self._takes.all()):
                self.marks.verdicts[name] = verdict
                self.marks.skipped = [each for each in self.marks.skipped if each != text]
                self.marks.write(self.folder)
                self._takes.add(text, sound, is_doubtful=bool(verdict.faults))
            return {"saved": True} | self._describe(self._find(name))

    def keep(self, name: str) -> None:
        """Use a take despite its faults."""
        with self._lock:
            take = self._find(name)
            self.marks.kept = sorted({*self.marks.kept, name})
            self.marks.write(self.folder)
            if take.path.parent != self.folder:
                self._takes.use(take)

    def remove(self, name: str) -> None:
        with self._lock:
            self._takes.remove(self._find(name))

    def undo(self, text: str) -> None:
        with self._lock:
            self._takes.undo(text)

    def skip(self, text: str) -> None:
        with self._lock:
            if text not in [*self.marks.skipped, *(take.text for take in self._takes.all())]:
                self.marks.skipped.append(text)
                self.marks.write(self.folder)

    def check_the_unchecked(self) -> None:
        """Give a verdict to each take in use that has none, such as one that was copied in."""
        for take in self.used():
            if take.id not in self.marks.verdicts:
                with suppress(InputError):  # The build says why it cannot be read.
                    verdict = self._check(take.text, *read_audio(take.path))
                    with self._lock:
                        self.marks.verdicts[take.id] = verdict
                        self.marks.write(self.folder)

    def note_build(self, built: Built) -> None:
        with self._lock:
            self.marks.built = built
            self.marks.write(self.folder)

    def progress(self) -> dict[str, Any]:
        with self._lock:
            used = self.used()
            return coverage([self._prompt(take.text) for take in used], self._diphones) | {
                "takes": [self._describe(take) for take in self._takes.all()],
                "skipped": [*self.marks.skipped],
                "undoable": self._takes.undoable,
                "minutes": sum(take.seconds for take in used) / 60,
                "wanted_minutes": ADVISED_MINUTES,
                "wanted_sentences": [FIRST_SENTENCES, ENOUGH_SENTENCES] if self.base() else None,
            }

    def _describe(self, take: Take) -> dict[str, Any]:
        faults = self.marks.verdicts.get(take.id, Verdict([])).faults
        built, is_used = self.marks.built, take.path.parent == self.folder
        return {
            "id": take.id,
            "text": take.text,
            "direction": direction_of(take.text, self.direction),
            "used": is_used,
            "kept": is_used and take.id in self.marks.kept,
            "faults": [ADVICE[kind] for kind in faults],
            "only_the_room": bool(faults) and FAULTS_OF_THE_ROOM.issuperset(faults),
            "left_out": built.left_out.get(take.id) if built and is_used else None,
        }

    def _check(self, text: str, samples: Signal, sample_rate: int) -> Verdict:
        # A take that seems misread tells how this speaker sounds only if they vouch for it.
        earlier = [
            fit
            for name, (faults, fit) in self.marks.verdicts.copy().items()
            if fit and (FAULTS_OF_THE_ROOM.issuperset(faults) or name in self.marks.kept)
        ]
        return check_take(text, samples, sample_rate, self.setup.front_end, earlier)

    def _find(self, name: str) -> Take:
        for take in self._takes.all():
            if take.id == name:
                return take
        raise InputError("That take is not in the folder any more.")

    def _prompt(self, text: str) -> Prompt:
        if text not in self._known:
            self._known[text] = Prompt.of(text, self.setup.front_end)
        return self._known[text]
