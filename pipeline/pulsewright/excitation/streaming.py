"""What lets an excitation render an utterance a piece at a time."""

from dataclasses import replace

from pulsewright.base.arrays import Arrays
from pulsewright.dsp.units import samples_in
from pulsewright.excitation.interface import Excitation, Parameters
from pulsewright.model.streams import PITCH, SPECTRUM


class Streaming(Excitation):
    """Away from its edges, an `excerpt` of planned parameters renders as it does in the whole."""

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
