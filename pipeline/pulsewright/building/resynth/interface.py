"""This is the interface of every vocoder, and the `Target` that tells it what to make."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.plugins import find_plugin
from pulsewright.building.resynth.change import Change, Timing
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import FRAME_MS, between_frames, frames_in, rounded, samples_per_frame
from pulsewright.speaking.labels.events import Event
from pulsewright.speaking.voice.data import VoiceData

PROSODY = frozenset({"rate", "pitch", "duration_tier", "pitch_tier"})


class Target(NamedTuple):
    """This leads from a recording's marks and frames to those of its changed copy."""

    change: Change
    timing: Timing
    length: int
    sample_rate: int
    anchors: tuple[float, ...] = ()
    """These places in the recording must fall where `timing` puts them."""
    events: Sequence[Event] | None = None
    """The user has corrected these events. They are given only to a vocoder that takes them."""

    def marks(self, old: Marks) -> tuple[Marks, Floats]:
        """Return the new marks, and where each falls among the old ones of the same voicing."""
        stretches = (self.pulses(old.times[each]) for each in old.stretches)
        new = Marks.around(stretches, self.length, self.sample_rate)
        sources, places = self.timing.to_source(new.times), np.zeros(len(new))
        for kind in (False, True):
            if len(alike := np.flatnonzero(old.voiced == kind)):
                among = np.interp(sources[new.voiced == kind], old.times[alike], range(len(alike)))
                is_inside = np.diff(alike, append=0)[among.astype(np.int64)] == 1
                fractions = is_inside * (among - np.rint(among))
                places[new.voiced == kind] = alike[rounded(among)] + fractions
        return new, places

    def pulses(self, times: Floats) -> Floats:
        """Return the new marks of one voiced stretch. They keep the jitter of the old ones."""
        gaps, moved, rate = np.diff(times), self.timing.to_output(times), self.sample_rate
        f0_hz = self.change.f0_hz(rate / gaps, (times[:-1] + gaps / 2) / rate)
        cycles = np.concatenate([[0], np.cumsum(np.diff(moved) * f0_hz / rate)])
        onwards = np.append(moved, moved[-1] + rate / f0_hz[-1])
        return np.interp(range(max(1, round(cycles[-1])) + 1), [*cycles, cycles[-1] + 1], onwards)

    def frames(self, rows: Floats) -> Floats:
        """Turn a row for each frame of the recording into one for each frame of the result."""
        return between_frames(rows, self._origins())

    def f0_hz(self, own_hz: Floats) -> Floats:
        seconds = self._origins() * FRAME_MS / 1000
        bridged = self.change.f0_hz(self.frames(bridge_unvoiced(own_hz)), seconds)
        return np.where(self.frames(1.0 * (own_hz > 0)) > 0.5, bridged, 0)

    def _origins(self) -> Floats:
        count, hop = frames_in(self.length, self.sample_rate), samples_per_frame(self.sample_rate)
        return self.timing.to_source(np.arange(count + 1) * hop) / hop


@dataclass(frozen=True)
class Vocoder(ABC):
    takes: ClassVar[frozenset[str]] = PROSODY | {"formant", "warp", "seed"}
    """It honours these options: fields of `Change`, `seed`, `voice` and the files of events."""

    @dataclass(frozen=True)
    class Settings:
        """These are the keys of `--set`, with their defaults."""

    name: str
    settings: Any
    voice: VoiceData | None
    """This voice lends what it has learned for the excitation that has the vocoder's name."""

    @abstractmethod
    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        """Return a waveform of `target.length` samples."""

    def events(self, samples: Signal, target: Target) -> list[Event]:
        """Return the events that `--write-events` writes, if it takes that option."""
        return []


def find_vocoder(name: str) -> type[Vocoder]:
    return find_plugin("vocoders", name)
