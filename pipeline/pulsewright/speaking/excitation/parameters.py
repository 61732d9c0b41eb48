"""An excitation renders from `Parameters`, and learns from `Recording`s."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.contour import from_log_f0, periods_at
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.pulses import pitch_marks, pulses_at, voicing
from pulsewright.dsp.units import samples_in, samples_per_frame
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.streams import PITCH, SPECTRUM


@dataclass(frozen=True)
class Parameters:
    """An utterance frame by frame. It is predicted when speaking, and measured when learning."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Floats]
    """Each is (frames, dimensions): `mcep`, `lf0` (NaN where unvoiced) and those in `needs`."""
    clusters: Ints
    """Each frame has a leaf in the spectrum's trees, or -1 in a recording without labels."""
    given_marks: Floats | Ints | None = None
    """These are pitch marks that are already known, and are not to be derived from `lf0`."""
    options: RenderOptions = field(default_factory=RenderOptions)
    """The listener's wishes for the sound, beyond those that the streams already hold."""

    @property
    def f0_hz(self) -> Floats:
        """Each frame has an F0, which is 0 where it is unvoiced."""
        return from_log_f0(self.streams[PITCH])

    @property
    def sample_count(self) -> int:
        return samples_in(len(self.clusters), self.sample_rate)

    @cached_property
    def pitch_marks(self) -> Floats:
        """Each period starts at one of these times, in fractional samples."""
        if self.given_marks is not None:
            return self.given_marks.astype(np.float64)
        return pitch_marks(self.f0_hz, self.sample_count, self.sample_rate)

    def frames_at(self, samples: Floats | Ints) -> Ints:
        frames = np.floor(samples / samples_per_frame(self.sample_rate) + 0.5).astype(np.int64)
        return frames.clip(0, len(self.clusters) - 1)

    def clusters_at(self, samples: Floats | Ints) -> Ints:
        return self.clusters[self.frames_at(samples)].astype(np.int64)

    def periods_at(self, samples: Floats | Ints) -> Floats:
        """Return the length of the pitch period at each of these times, in samples."""
        return periods_at(self.f0_hz, samples, self.sample_rate)

    def filter(self, excitation: Signal) -> Signal:
        """Make speech at its natural level from an excitation that is flat and has unit power."""
        return synthesis_filter(excitation, self.streams[SPECTRUM], self.warping, self.sample_rate)

    def inverse_filter(self, speech: Signal) -> Signal:
        return inverse_filter(speech, self.streams[SPECTRUM], self.warping, self.sample_rate)


@dataclass(frozen=True)
class Recording:
    """A training sentence. With `epochs` among the needs, closures are positive residual peaks."""

    parameters: Parameters
    epochs: Ints | None
    """These are the sample indices of the glottal closures, if `epochs` is among the needs."""
    residual: Signal | None
    """This is what the inverse filter leaves of the samples, if `residual` is among the needs."""
    _read: Callable[[], Signal]

    @cached_property
    def samples(self) -> Signal:
        return self._read()


def excerpt(planned: Parameters, first: int, stop: int) -> Parameters:
    """Cut out the frames from `first`, which must start on a sample, up to `stop`."""
    start, end = (samples_in(frame, planned.sample_rate) for frame in (first, stop))
    marks = planned.pitch_marks
    return replace(
        planned,
        streams={name: each[first:stop] for name, each in planned.streams.items()},
        clusters=planned.clusters[first:stop],
        given_marks=marks[(start <= marks) & (marks < end)] - start,
    )


def impulses(parameters: Parameters) -> Signal:
    """Return a pulse train with a flat spectrum and unit power."""
    marks = parameters.pitch_marks
    return pulses_at(marks, parameters.periods_at(marks), parameters.sample_count)


def voiced_share(parameters: Parameters) -> Signal:
    """Return how far each sample is voiced, from 0 to 1."""
    return voicing(parameters.f0_hz, parameters.sample_count, parameters.sample_rate)


def unvoiced_noise(parameters: Parameters, rng: np.random.Generator) -> Signal:
    """Return white noise that has unit power in unvoiced speech, and fades out in voiced speech."""
    return rng.standard_normal(parameters.sample_count) * np.sqrt(1 - voiced_share(parameters))


def with_formants_moved(parameters: Parameters) -> Parameters:
    """Warp the streams that describe the vocal tract, as the options ask."""
    streams = parameters.options.warped(parameters.streams, parameters.sample_rate)
    return replace(parameters, streams=streams)


def with_aspiration(excitation: Signal, parameters: Parameters, rng: np.random.Generator) -> Signal:
    """Add the options' breath to a flat excitation of unit power that has no noise to turn up."""
    if parameters.options.breath <= 0:
        return excitation
    noise = parameters.options.aspiration(len(excitation), parameters.sample_rate, rng)
    return excitation + noise * voiced_share(parameters)
