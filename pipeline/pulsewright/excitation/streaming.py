"""What lets an excitation render an utterance a piece at a time."""

from dataclasses import replace
from typing import ClassVar

from pulsewright.base.arrays import Arrays
from pulsewright.dsp.units import samples_in
from pulsewright.excitation.interface import Excitation, Parameters
from pulsewright.excitation.timbre import Timbre
from pulsewright.model.streams import PITCH, SPECTRUM


class Streaming(Excitation):
    """Away from its edges, an `excerpt` of planned parameters renders as it does in the whole."""

    timbre = Timbre()
    """The engine moves its streams' formants and equalises its result; the rest is its own."""
    enhances = True
    """Whether to use its own remedy for smooth spectra, which goes with the variance `scale`."""
    haste = 0.0
    """From 0 to 1 as speech gets fast. What spreads one sound into the next should give way."""
    has_voiced_noise: ClassVar[bool] = True
    """Whether voiced speech has a noise apart from its pulses, which `breath` can turn down."""

    def refusal(self, timbre: Timbre) -> str | None:
        """Why it cannot give this timbre, if it cannot."""
        if timbre.breath < 0 and not self.has_voiced_noise:
            return "cannot take a --breath below 0: it has no separate noise to turn down"
        return None

    @property
    def rendered_from(self) -> tuple[str, ...]:
        """The streams that must be generated for it."""
        return (SPECTRUM, PITCH, *self.needs)

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        """With all that depends on the whole utterance worked out, as marks or further streams.

        Of the generated streams, only `mcep`, `lf0` and `energy` may be used for this.
        """
        return replace(parameters, given_marks=parameters.pitch_marks)


def excerpt(planned: Parameters, first: int, stop: int) -> Parameters:
    """The frames from `first`, which must start on a sample, up to `stop`."""
    start, end = (samples_in(frame, planned.sample_rate) for frame in (first, stop))
    marks = planned.pitch_marks
    return replace(
        planned,
        streams={name: each[first:stop] for name, each in planned.streams.items()},
        clusters=planned.clusters[first:stop],
        given_marks=marks[(start <= marks) & (marks < end)] - start,
    )
