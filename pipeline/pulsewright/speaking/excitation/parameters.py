"""`Parameters` pass from the model, or from the analysis of a recording, to an excitation."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.base.errors import InputError
from pulsewright.base.records import frozen
from pulsewright.dsp.contour import from_log_f0, periods_at, pitch_marks, to_log_f0, voicing
from pulsewright.dsp.filters import filtered
from pulsewright.dsp.formants import warped_lsf, warped_mcep
from pulsewright.dsp.grains import pulses_at
from pulsewright.dsp.marks import Marks, stretches
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.units import (
    FRAME_MS,
    between_frames,
    frame_seconds,
    samples_in,
    samples_per_frame,
)
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.labels.timings import Timing, WordTiming
from pulsewright.speaking.model.streams import ENERGY, PITCH, SHARPENING, SPECTRUM, TRACT

_WARPS = {SPECTRUM: warped_mcep, SHARPENING: warped_mcep, TRACT: warped_lsf}
_FRAME_RANGE_MS = (0.5, 50)  # Any other frame shift is in seconds or in samples.


class Placement(NamedTuple):
    """This says how an utterance begins and ends, which its frames do not."""

    gap_samples: int = 0
    """So much silence comes before it."""
    first_piece_frame: int | None = None
    """If a listener waits for the utterance, its first piece ends soon after this frame."""
    fades_seconds: tuple[float, float] = (0, 0)


class Excerpt(NamedTuple):
    """One utterance has these frames of a whole text's parameters."""

    frames: slice
    placement: Placement
    speed_up: float = 0.0
    phones: Floats | None = None
    """This is its `phones` stream, which is kept apart since no arithmetic suits it."""


class Origin(NamedTuple):
    """This is noted beside a program's frames, so that they are spoken as `say` would."""

    spectra: Mapping[str, Floats] = {}
    """These are the streams that describe the spectrum, as they were before any edit."""
    excerpts: tuple[Excerpt, ...] = ()
    trees: str | None = None
    """This is a digest of the trees whose leaves the clusters are."""
    excitation: str | None = None
    seed: int = 0


@frozen
class Parameters:
    """These describe an utterance frame by frame, as it was predicted or as it was measured."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Floats]
    """Each is (frames, dimensions): `mcep`, `lf0` (NaN where unvoiced) and those in `needs`."""
    clusters: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    """Each frame has a leaf in the spectrum's trees, or -1 in a recording without labels."""
    given_marks: Floats | Ints | None = None
    """These are pitch marks that are already known, and are not to be derived from `lf0`."""
    options: RenderOptions = field(default_factory=RenderOptions)
    """These are the listener's wishes for the sound, beyond those that the streams hold."""
    _: KW_ONLY
    words: Sequence[WordTiming] = ()
    """`Voice.generate` gives the words, phones and marks the times that `Speech` has."""
    phones: Sequence[Timing] = ()
    marks: Sequence[Timing] = ()
    states: Sequence[Timing] = ()
    """Each phone's states are named as in HTS, from `aa[2]` to `aa[6]`."""
    origin: Origin | None = field(default=None, repr=False)
    """Parameters that were made for a program to edit have an origin, and an excitation's none."""

    @classmethod
    def from_mcep(
        cls,
        mcep: ArrayLike,
        f0_hz: ArrayLike,
        sample_rate: int,
        warping: float,
        frame_ms: float = FRAME_MS,
    ) -> Self:
        """Take another model's mel-cepstra (frames, order + 1), and its F0 with 0 where unvoiced.

        `warping` is their all-pass constant, SPTK's alpha. c0 is for samples between -1 and 1.
        Frames that are not 5 ms apart are interpolated.
        """
        if not _FRAME_RANGE_MS[0] <= frame_ms <= _FRAME_RANGE_MS[1]:
            raise InputError(f"`frame_ms` cannot be {frame_ms:g}. Give milliseconds, such as 10.")
        streams = {SPECTRUM: np.atleast_1d(as_numbers(mcep, "mcep")), PITCH: _log_f0(f0_hz)}
        for name, values in streams.items():
            places = np.arange(round(len(values) * frame_ms / FRAME_MS)) * FRAME_MS / frame_ms
            streams[name] = between_frames(values, places)
        options = RenderOptions(enhance=False)
        return cls(sample_rate, warping, streams, options=options, origin=Origin())

    @property
    def f0_hz(self) -> Floats:
        """Each frame has an F0, which is 0 where it is unvoiced. `with_f0_hz` changes it."""
        f0_hz = from_log_f0(np.asarray(self.streams[PITCH]).reshape(-1, 1))
        # It is worked out from `lf0`, so an edit in place would be lost without a word.
        f0_hz.flags.writeable = self.origin is None
        return f0_hz

    def with_f0_hz(self, f0_hz: ArrayLike) -> Self:
        """Return a copy with this F0 for each frame. A frame with 0 is unvoiced."""
        return self.with_streams({PITCH: _log_f0(f0_hz)})

    @property
    def frame_count(self) -> int:
        return len(self.streams[PITCH])

    @property
    def frame_seconds(self) -> Floats:
        """Each frame is centred on one of these times."""
        return frame_seconds(self.frame_count)

    @property
    def sample_count(self) -> int:
        return samples_in(self.frame_count, self.sample_rate)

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
        return frames.clip(0, self.frame_count - 1)

    def clusters_at(self, samples: Floats | Ints) -> Ints:
        return self.clusters[self.frames_at(samples)].astype(np.int64)

    def periods_at(self, samples: Floats | Ints) -> Floats:
        """Return the length of the pitch period at each of these times, in samples."""
        return periods_at(self.f0_hz, samples, self.sample_rate)

    def with_streams(self, streams: Mapping[str, Floats]) -> Self:
        """Return a copy with these streams added or replaced. It shares the other arrays."""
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


def spectra_of(streams: Mapping[str, Floats]) -> dict[str, Floats]:
    return {name: streams[name].copy() for name in (SPECTRUM, TRACT, ENERGY) if name in streams}


def as_numbers(values: ArrayLike, name: str) -> Floats:
    """Return a copy of a program's array or nested lists, in double precision."""
    try:
        return np.asarray(values).astype(np.float64, order="C", casting="same_kind")
    except (TypeError, ValueError) as error:
        cure = "Give an array of real numbers, whose rows have one length."
        raise InputError(f"`{name}` is not an array of numbers. {cure}") from error


def _log_f0(f0_hz: ArrayLike) -> Floats:
    values = as_numbers(f0_hz, "f0_hz")
    if values.ndim == 0 or values.size != len(values):
        raise InputError(f"`f0_hz` has the shape {values.shape}. Give one value for each frame.")
    if not ((values >= 0) & (values < np.inf)).all():
        raise InputError("`f0_hz` is negative, infinite or NaN. Give 0 for an unvoiced frame.")
    return to_log_f0(values.ravel())
