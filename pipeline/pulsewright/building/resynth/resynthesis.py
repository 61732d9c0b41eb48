"""A recording is cut at its quietest moments, and goes through a vocoder a piece at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import Target, find_vocoder
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.labels.events import Event
from pulsewright.speaking.voice.data import VoiceData

_SHORTEST_SECONDS, _LONGEST_SECONDS = 8, 16  # Speech nearly always pauses within such a span.
_QUIET_SECONDS = 0.05  # Cuts are chosen by the power over this, which spans any pitch period.
_CONTEXT_SECONDS = 0.25  # Analysis and filters settle in this much of the neighbouring pieces.
_FADE_SECONDS = 0.01  # A cross-fade this long hides a jump in phase.
_MARGIN_SECONDS = 0.02  # Silence follows each piece, so that even a few samples fill some frames.


class Piece(NamedTuple):
    """This is the part from `start` to `stop`, with some context. Its samples begin at `first`."""

    samples: Signal
    first: int
    start: int
    stop: int

    @property
    def edges(self) -> tuple[int, int, int, int]:
        return self.first, self.start, self.stop, self.first + len(self.samples)


def pieces_of(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Piece]:
    """Cut the recording into pieces, which do not depend on the lengths of the blocks."""
    context, step = (max(1, round(s * sample_rate)) for s in (_CONTEXT_SECONDS, _QUIET_SECONDS))
    shortest = _SHORTEST_SECONDS * sample_rate
    searched = (_LONGEST_SECONDS - _SHORTEST_SECONDS) * sample_rate // step * step
    held, first, start = np.zeros(0), 0, 0
    for block in blocks:
        held = np.concatenate([held, block])
        while first + len(held) > start + shortest + searched + 2 * context:
            choices = held[start + shortest - first :][:searched].reshape(-1, step)
            stop = start + shortest + int((choices**2).sum(axis=1).argmin()) * step + step // 2
            yield Piece(held[: stop + context - first], first, start, stop)
            held, first, start = held[stop - context - first :], stop - context, stop
    yield Piece(held, first, start, first + len(held))


def joined_up(pieces: Iterable[Piece], sample_rate: int) -> Iterator[Signal]:
    """Yield each piece's own part, faded in from the context after the piece before."""
    tail: Signal = np.zeros(0)
    for samples, first, start, stop in pieces:
        own = samples[start - first : stop - first].copy()
        own[: len(tail)] += np.linspace(1, 0, len(tail)) * (tail - own[: len(tail)])
        tail = samples[stop - first :][: round(_FADE_SECONDS * sample_rate)]
        yield own


@dataclass(frozen=True)
class Resynthesis:
    vocoder: str
    change: Change
    settings: dict[str, Any] = field(default_factory=dict)
    seed: int = 0
    voice: VoiceData | None = None
    events: Sequence[Event] | None = None
    """If these are given, the vocoder uses them in place of those that it would find."""

    def speech(
        self, blocks: Iterable[Signal], count: int, own_rate: int, found: list[Event] | None = None
    ) -> Iterator[Signal]:
        """Change a recording of `count` samples, at its own rate. Add its events to `found`."""
        kind = find_vocoder(self.vocoder)
        vocoder = kind(self.vocoder, kind.Settings(**self.settings), self.voice)
        usual_rate = min(max(own_rate, MIN_SAMPLE_RATE), MAX_SAMPLE_RATE)
        rate = self.voice.sample_rate if self.voice else usual_rate
        timing = self.change.timing(count, own_rate)
        rng = np.random.default_rng(self.seed)

        def changed(piece: Piece) -> Piece:
            samples = resample(piece.samples, own_rate, rate)
            samples = np.pad(samples, (0, round(_MARGIN_SECONDS * rate)))
            target = self._target(piece, own_rate, len(samples), rate)
            if found is not None:
                for seconds, what in vocoder.events(samples, target):
                    if piece.start <= piece.first + seconds * own_rate < piece.stop:
                        found.append(Event(seconds + piece.first / own_rate, what))
            first, start, stop, last = (round(float(timing.to_output(n))) for n in piece.edges)
            made = resample(vocoder.resynthesise(samples, target, rng), rate, own_rate)
            whole = np.pad(made, (0, last - first + 1))[: max(1, last - first)]
            # No vocoder's least noise should fill what was digital silence throughout.
            whole = limit(whole, own_rate) if piece.samples.any() else np.zeros_like(whole)
            return Piece(whole, first, start, max(1, stop))

        return joined_up(map(changed, pieces_of(blocks, own_rate)), own_rate)

    def _target(self, piece: Piece, own_rate: int, count: int, rate: int) -> Target:
        """Express the change in the times of a piece, which has `count` samples at `rate`."""
        start, events = piece.first / own_rate, self.events
        if events is not None:
            end = start + count / rate
            events = [Event(time - start, what) for time, what in events if start <= time < end]
        change = self.change.after(start)
        timing = change.timing(count, rate)
        cuts = tuple((edge - piece.first) * rate / own_rate for edge in piece.edges[1:])
        return Target(change, timing, timing.length(count), rate, cuts, events)
