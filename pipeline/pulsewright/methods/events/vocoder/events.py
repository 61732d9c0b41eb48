"""`events`: a residual of singular, periodic and noise events (Galas and Rodet 1990)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.marking import own_marks
from pulsewright.building.resynth.interface import Pace, Target, Vocoder
from pulsewright.building.resynth.retiming import frame_origins, retimed_marks
from pulsewright.dsp.units import between_frames, samples_per_frame
from pulsewright.methods.events.speech import Source, Voicing, speak
from pulsewright.methods.events.training.description import Description, describe
from pulsewright.methods.events.training.labelling import (
    Labelled,
    as_events,
    find_bursts,
    from_events,
)
from pulsewright.methods.events.vocoder.elasticity import as_spoken, elasticities
from pulsewright.speaking.labels.events import Event


class Events(Vocoder[tuple[Description, Floats]]):
    takes = Vocoder.takes | {"breath", "events", "write_events"}

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        voicing: Voicing = "by-frequency"
        timing: Pace = "spoken"

    def analyse(
        self, samples: Signal, events: Sequence[Event] | None
    ) -> tuple[Description, Floats]:
        rate = self.sample_rate
        if events is None:
            marks, _ = own_marks(samples, rate)
            events = as_events(Labelled(marks, find_bursts(samples, marks, rate)), rate)
        labelled = from_events(events, len(samples), rate)
        description = describe(samples, labelled, rate, self.settings.voicing)
        return description, elasticities(samples, labelled, rate)

    def events(self, analysis: tuple[Description, Floats]) -> list[Event]:
        return as_events(analysis[0].labelled, self.sample_rate)

    def synthesise(
        self, analysis: tuple[Description, Floats], target: Target, rng: np.random.Generator
    ) -> Signal:
        ((marks, bursts), lsf, spectra, singular), rate = analysis[0], self.sample_rate
        if self.settings.timing == "spoken":
            target = as_spoken(target, analysis[1], bursts, rate)
        # A burst keeps its pace and its place in its frame, so that it meets its own filter.
        rigid = target.timing.rigid_around(bursts, singular.shape[1] / 2, samples_per_frame(rate))
        target = target._replace(timing=rigid)
        new, places = retimed_marks(marks, target, rate)
        source = Source(
            new, spectra, np.rint(places).astype(np.int64), singular, rigid.to_output(bursts)
        )
        lsf = between_frames(
            marks.by_frame(lsf, int(marks.times[-1]), rate), frame_origins(target, rate)
        )
        return speak(source, lsf, target.length, target.change, rate, rng)
