"""These vocoders render measured streams with a voice's glottal pulses, or with their own."""

from typing import ClassVar

from pulsewright.building.resynth.parametric import Parametric


class PulseLibrary(Parametric):
    takes = Parametric.takes | {"voice"}
    # Formant enhancement undoes an averaging that a recording never had.
    excitation_settings: ClassVar = {"valley_gain": 1.0}


class SinglePulse(PulseLibrary):
    takes = PulseLibrary.takes | {"breath"}
