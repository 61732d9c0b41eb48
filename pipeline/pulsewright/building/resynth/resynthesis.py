"""A recording through a vocoder, a piece at a time, perhaps with what a voice has learned."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import LearnedExcitation, Target, find_vocoder
from pulsewright.building.resynth.pieces import Piece, joined_up, pieces_of
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.labels.events import Event
from pulsewright.speaking.voice.pwv import read_voice

# Silence after the end, so that even a few samples fill some frames.
_MARGIN_SECONDS = 0.02


@dataclass(frozen=True)
class Resynthesis:
    vocoder: str
    change: Change
    settings: dict[str, Any] = field(default_factory=dict)
    seed: int = 0
    trained: LearnedExcitation | None = None
    voice_rate: int | None = None

    def with_voice(self, path: Path) -> "Resynthesis":
        voice, name = read_voice(path), self.vocoder
        if name not in voice.excitations:
            raise InputError(
                f"{path}: was built without the excitation '{name}', so it has nothing for "
                "this vocoder. Build it with that excitation, or leave out --voice."
            )
        settings = vars(voice.excitation(name).settings)
        trained = LearnedExcitation(settings, voice.arrays_for(name), voice.model.dimensions)
        return replace(self, trained=trained, voice_rate=voice.sample_rate)

    def speech(
        self,
        blocks: Iterable[Signal],
        sample_count: int,
        sample_rate: int,
        given: Sequence[Event] | None = None,
        found: list[Event] | None = None,
    ) -> Iterator[Signal]:
        """The changed recording, at its own sample rate. Its events are added to `found`."""
        timing, rng = (
            self.change.timing(sample_count, sample_rate),
            np.random.default_rng(self.seed),
        )

        def changed(piece: Piece) -> Piece:
            first, start, stop, last = (round(float(timing.to_output(n))) for n in piece.edges)
            made, events = self._changed(piece, sample_rate, given, rng)
            if found is not None:
                found.extend(
                    e for e in events if piece.start <= e.seconds * sample_rate < piece.stop
                )
            whole = np.pad(made, (0, last - first + 1))[: max(1, last - first)]
            return Piece(limit(whole, sample_rate), first, start, max(1, stop))

        return joined_up(map(changed, pieces_of(blocks, sample_rate)), sample_rate)

    def _changed(
        self, piece: Piece, own_rate: int, given: Sequence[Event] | None, rng: np.random.Generator
    ) -> tuple[Signal, list[Event]]:
        rate = self.voice_rate or min(max(own_rate, MIN_SAMPLE_RATE), MAX_SAMPLE_RATE)
        kind, start = find_vocoder(self.vocoder), piece.first / own_rate
        vocoder = kind(self.vocoder, kind.Settings(**self.settings), rate, self.trained)
        speech = np.pad(resample(piece.samples, own_rate, rate), (0, round(_MARGIN_SECONDS * rate)))
        if given is not None:
            end = start + len(speech) / rate
            given = [Event(time - start, what) for time, what in given if start <= time < end]
        analysis, change = vocoder.analyse(speech, given), self.change.after(start)
        timing = change.timing(len(speech), rate)
        cuts = tuple((edge - piece.first) * rate / own_rate for edge in piece.edges[1:])
        made = vocoder.synthesise(
            analysis, Target(change, timing, timing.length(len(speech)), cuts), rng
        )
        events = [Event(time + start, what) for time, what in vocoder.events(analysis)]
        # No vocoder's least noise should fill what was digital silence throughout.
        return resample(made * piece.samples.any(), rate, own_rate), events
