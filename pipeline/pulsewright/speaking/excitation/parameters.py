"""`Parameters` pass from the model, or from the analysis of a recording, to an excitation."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.contour import from_log_f0, periods_at, pitch_marks, voicing
from pulsewright.dsp.filters import filtered
from pulsewright.dsp.formants import warped_lsf, warped_mcep
from pulsewright.dsp.grains import pulses_at
from pulsewright.dsp.marks import Marks, stretches
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.units import samples_in, samples_per_frame
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.streams import PITCH, SHARPENING, SPECTRUM, TRACT

_WARPS = {SPECTRUM: warped_mcep, SHARPENING: warped_mcep, TRACT: warped_lsf}


@dataclass(frozen=True)
class Parameters:
    """These describe an utterance frame by frame, as it was predicted or as it was measured."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Floats]
    """Each is (frames, dimensions): `mcep`, `lf0` (NaN where unvoiced) and those in `needs`."""
    clusters: Ints
    """Each frame has a leaf in the spectrum's trees, or -1 in a recording without labels."""
    given_marks: Floats | Ints | None = None
    """These are pitch marks that are already known, and are not to be derived from `lf0`."""
    options: RenderOptions = field(default_factory=RenderOptions)
    """These are the listener's wishes for the sound, beyond those that the streams hold."""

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

    @cached_property
    def periods(self) -> Floats:
        """Each pitch mark starts a period of this length, in samples."""
        return self.periods_at(self.pitch_marks)

    def all_marks(self) -> Marks:
        """Return the pitch marks, with further marks that fill the unvoiced speech."""
        voiced = (self.pitch_marks[span] for span in stretches(self.pitch_marks, self.periods))
        return Marks.around(voiced, self.sample_count, self.sample_rate)

    def frames_at(self, samples: Floats | Ints) -> Ints:
        frames = np.floor(samples / samples_per_frame(self.sample_rate) + 0.5).astype(np.int64)
        return frames.clip(0, len(self.clusters) - 1)

    def clusters_at(self, samples: Floats | Ints) -> Ints:
        return self.clusters[self.frames_at(samples)].astype(np.int64)

    def periods_at(self, samples: Floats | Ints) -> Floats:
        """Return the length of the pitch period at each of these times, in samples."""
        return periods_at(self.f0_hz, samples, self.sample_rate)

    def with_streams(self, streams: Mapping[str, Floats]) -> Self:
        return replace(self, streams={**self.streams, **streams})

    def with_formants_moved(self) -> Self:
        """Warp the streams that describe the vocal tract, as the options ask."""
        names = _WARPS.keys() & self.streams.keys() if self.options.moves_formants else ()
        origins, rate = self.options.origins_hz, self.sample_rate
        return self.with_streams({n: _WARPS[n](self.streams[n], origins, rate) for n in names})

    def excerpt(self, first: int, stop: int) -> Self:
        """Cut out the frames from `first`, which must start on a sample, up to `stop`."""
        start, end = (samples_in(frame, self.sample_rate) for frame in (first, stop))
        marks = self.pitch_marks[(start <= self.pitch_marks) & (self.pitch_marks < end)] - start
        streams = {name: each[first:stop] for name, each in self.streams.items()}
        return replace(self, streams=streams, clusters=self.clusters[first:stop], given_marks=marks)

    def impulses(self) -> Signal:
        """Return a pulse train with a flat spectrum and unit power."""
        return pulses_at(self.pitch_marks, self.periods, self.sample_count)

    def voiced_share(self) -> Signal:
        """Return how far each sample is voiced, from 0 to 1."""
        return voicing(self.f0_hz, self.sample_count, self.sample_rate)

    def unvoiced_noise(self, rng: np.random.Generator) -> Signal:
        """Return white noise that has unit power in unvoiced speech, and fades out elsewhere."""
        return rng.standard_normal(self.sample_count) * np.sqrt(1 - self.voiced_share())

    def with_aspiration(self, excitation: Signal, rng: np.random.Generator) -> Signal:
        """Add the options' breath to a flat excitation of unit power that has no noise to raise."""
        if self.options.breath <= 0:
            return excitation
        white = rng.standard_normal(len(excitation))
        noise = filtered(white, lambda hz: self.options.breathy(0, 1, hz), self.sample_rate)
        return excitation + noise * self.voiced_share()

    def filter(self, excitation: Signal) -> Signal:
        """Make speech at its natural level from an excitation that is flat and has unit power."""
        return synthesis_filter(excitation, self.streams[SPECTRUM], self.warping, self.sample_rate)

    def inverse_filter(self, speech: Signal) -> Signal:
        return inverse_filter(speech, self.streams[SPECTRUM], self.warping, self.sample_rate)
