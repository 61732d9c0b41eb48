"""What the page is about: the sentences, the takes so far, and the voice that is built of them."""

import threading
from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import BuildError, InputError, describe_os_error
from pulsewright.corpus.advice import ADVISED_MINUTES
from pulsewright.engine.speech import Speech
from pulsewright.engine.voice import Voice
from pulsewright.recorder.checks import Checker, Fault
from pulsewright.recorder.prompts import MOST_PROMPTS, Coverage, Prompt, by_coverage
from pulsewright.recorder.takes import Takes
from pulsewright.text.frontend import FrontEnd

Report = Callable[[str, float], None]
"""Is told the stage that a build is in, and the share of it that is done."""
_MINUTES_WITH_A_BASE = 3


class Builder:
    """Runs one build at a time, in the background."""

    def __init__(self, build: Callable[[Report], None], voice: Path) -> None:
        self._build, self.voice = build, voice
        self._running = threading.Lock()
        self._loaded: Voice | None = None
        self._stage, self._share, self._error = "", 0.0, ""

    def start(self) -> None:
        if self._running.acquire(blocking=False):
            self._stage, self._share, self._error = "corpus", 0.0, ""
            threading.Thread(target=self._run, daemon=True).start()

    def _run(self) -> None:
        try:
            self._build(self._report)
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

    def _report(self, stage: str, share: float) -> None:
        self._stage, self._share = stage, share

    def state(self) -> dict[str, Any]:
        return {
            "running": self._running.locked(),
            "stage": self._stage,
            "share": self._share,
            "error": self._error,
            "voice": str(self.voice) if self.voice.is_file() else None,
        }

    def say(self, text: str) -> Speech:
        self._loaded = loaded = self._loaded or Voice.load(self.voice)
        return loaded.say(text)


class Session:
    def __init__(
        self, takes: Takes, prompts: Sequence[Prompt], front_end: FrontEnd, *, has_base: bool
    ) -> None:
        self.takes, self._checker, self._coverage = takes, Checker(front_end), Coverage(prompts)
        read = [Prompt.of(text, front_end) for text in takes.by_text]
        ahead = islice(by_coverage(prompts, read), MOST_PROMPTS)
        self.prompts = {prompt.text: prompt for prompt in (*read, *ahead)}
        """Those that were recorded before, and then the rest in their order."""
        self.has_base = has_base
        self._checking = threading.Lock()

    def record(self, text: str, samples: Signal, sample_rate: int) -> tuple[bool, list[Fault]]:
        """Whether the take was kept, and its faults. Only one without speech is not kept."""
        with self._checking:
            faults = self._checker.faults(text, samples, sample_rate)
        if is_kept := all(fault.kind != "silent" for fault in faults):
            self.takes.keep(text, samples, sample_rate)
        return is_kept, faults

    def progress(self) -> dict[str, Any]:
        taken = self.takes.by_text
        return self._coverage.of([self.prompts[text] for text in taken]) | {
            "recorded": [at for at, text in enumerate(self.prompts) if text in taken],
            "minutes": sum(take.seconds for take in taken.values()) / 60,
            "wanted_minutes": _MINUTES_WITH_A_BASE if self.has_base else ADVISED_MINUTES,
        }
