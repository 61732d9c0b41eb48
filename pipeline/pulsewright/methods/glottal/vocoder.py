"""These vocoders render a recording's measured streams with glottal pulses."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.resynth.parametric import Measured, Parametric
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.labels.events import Event
from pulsewright.speaking.model.streams import EPOCHS
from pulsewright.speaking.model.trees import Trees

_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))


class PulseLibrary(Parametric):
    """It takes its pulses from the voice, or else from the recording itself."""

    takes = Parametric.takes | {"voice"}

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Measured:
        excitation = self._excitation
        if self.trained:
            streams = self._measure(samples, tuple(n for n in excitation.needs if n != EPOCHS))
            return self._measured(samples, streams, self.trained.learned)
        streams = self._measure(samples, excitation.needs)
        sign, epochs = np.split(streams.pop(EPOCHS), [1])
        recording = Recording(self._parameters(streams), epochs, None, lambda: sign * samples)
        learned = excitation.fit(excitation.gather([recording], _ONE_LEAF, {}), _ONE_LEAF, {})
        return Measured(recording.parameters, learned, int(sign[0]))

    @property
    def _excitation(self) -> Excitation:
        """Without formant enhancement, which undoes an averaging that a recording never had."""
        excitation = super()._excitation
        excitation.settings = replace(excitation.settings, valley_gain=1.0)
        return excitation


class SinglePulse(PulseLibrary):
    takes = PulseLibrary.takes | {"breath"}
