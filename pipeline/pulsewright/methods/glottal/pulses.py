"""A set of glottal pulses, each with what describes it.

All is kept as whole numbers, which are small, and which the search can read as they are stored.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Spectra, offsets
from pulsewright.dsp.grains_kernels import delays
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.streams import (
    ENERGY,
    HARMONIC_COUNT,
    HARMONICS,
    HNR,
    PITCH,
    SOURCE,
    SOURCE_ORDER,
)

RELATIVE_ENERGY = "relative-energy"
SAMPLE_STEPS = 8192
OUTLINE_STEPS = 127
# 10 ms at 4 kHz.
OUTLINE_SAMPLES = 40
DESCRIPTION_STEPS = {PITCH: 1024, ENERGY: 8, HNR: 8, HARMONICS: 8, SOURCE: 2048}


@dataclass(frozen=True)
class Pulses:
    samples: Ints
    """One after another: two periods of the flow derivative, Hann-windowed, with unit energy."""
    lengths: Ints
    closures: Floats
    """Where each one's middle closure is, in samples from its own start."""
    clusters: Ints
    descriptions: Ints
    """The streams of `DESCRIPTION_STEPS` side by side."""
    outlines: Ints
    """Each one stretched to a constant length and downsampled, with unit energy."""

    @classmethod
    def of(cls, arrays: Arrays) -> "Pulses":
        return cls(*(arrays[field.name] for field in fields(cls)))

    @classmethod
    def joined(cls, parts: Sequence[Arrays]) -> "Pulses":
        return cls(*(np.concatenate([part[f.name] for part in parts]) for f in fields(cls)))

    def to_arrays(self) -> Arrays:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __len__(self) -> int:
        return len(self.lengths)

    @cached_property
    def starts(self) -> Ints:
        return offsets(self.lengths)

    def take(self, indices: Ints) -> "Pulses":
        spans = zip(self.starts[indices].tolist(), self.starts[1:][indices].tolist(), strict=True)
        pieces = [self.samples[start:stop] for start, stop in spans]
        rows = (each[indices] for name, each in self.to_arrays().items() if name != "samples")
        return Pulses(np.concatenate([self.samples[:0], *pieces]), *rows)

    def described(self, stream: str) -> Floats:
        """One stream's values. Only the HNR has as many dimensions as the recipe says."""
        hnr = self.descriptions.shape[1] - 2 - HARMONIC_COUNT - SOURCE_ORDER
        edges = offsets([1, 1, hnr, HARMONIC_COUNT, SOURCE_ORDER])
        at = list(DESCRIPTION_STEPS).index(stream)
        return self.descriptions[:, edges[at] : edges[at + 1]] / DESCRIPTION_STEPS[stream]

    def spectra(self, size: int, some: slice = slice(None)) -> tuple[Spectra, Spectra]:
        """Each one's spectrum, with its closure at time 0; and the filter that makes it flat."""
        (first, stop, _), lengths = some.indices(len(self)), self.lengths[some]
        samples = self.samples[self.starts[first] : self.starts[stop]] / SAMPLE_STEPS
        # numpy transforms several rows at once only if it need not pad them.
        rows = np.zeros((2, len(lengths), size))
        rows[0][np.arange(size) < lengths[:, None]] = samples
        rows[1, :, : SOURCE_ORDER + 1] = self._whiteners[some]
        spectra, whiteners = np.fft.rfft(rows)
        return spectra * delays(-self.closures[some], size), whiteners

    @cached_property
    def _whiteners(self) -> Floats:
        return to_polynomials(in_order(self.described(SOURCE)))

    def centred(self, sample_rate: int) -> tuple[Floats, Floats]:
        """Times in ms from the closure, and each one's waveform at them."""
        half = int(0.6 * self.lengths.max())
        rows = np.fft.fftshift(np.fft.irfft(self.spectra(2 * half)[0]), axes=1)
        return 1000 * np.arange(-half, half) / sample_rate, rows

    def is_sound(self, dimensions: Mapping[str, int]) -> bool:
        """Whether the arrays agree with each other, and with streams of these dimensions."""
        described = sum(dimensions[name] for name in DESCRIPTION_STEPS)
        return (
            all(a.dtype.kind == "i" for n, a in self.to_arrays().items() if n != "closures")
            and self.lengths.shape == self.closures.shape == self.clusters.shape == (len(self),)
            and self.samples.shape == (self.starts[-1],)
            and self.descriptions.shape == (len(self), described)
            and self.outlines.shape == (len(self), OUTLINE_SAMPLES)
            and bool(((self.closures >= 0) & (self.closures < self.lengths)).all())
        )


def relative_energy(parameters: Parameters, marks: Floats) -> Floats:
    """From the mean at the utterance's marks, so that a recording's gain chooses no pulses."""
    if RELATIVE_ENERGY in parameters.streams:
        return parameters.streams[RELATIVE_ENERGY]
    energy = parameters.streams[ENERGY]
    return energy - energy[parameters.frames_at(marks)].sum() / max(1, len(marks))


def describe(parameters: Parameters, marks: Floats) -> Ints:
    """The source's parameters at each mark."""
    frames = parameters.frames_at(marks)
    columns = {name: parameters.streams[name][frames] for name in DESCRIPTION_STEPS}
    columns[PITCH] = np.log(parameters.sample_rate / parameters.periods_at(marks))[:, None]
    columns[ENERGY] = relative_energy(parameters, marks)[frames]
    steps = np.hstack([columns[name] * DESCRIPTION_STEPS[name] for name in columns])
    return np.rint(steps).astype(np.int16)
