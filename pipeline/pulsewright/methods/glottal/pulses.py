"""Glottal pulses are stored with what describes them, and chosen by target and join costs.

All is kept as whole numbers, which are small, and which the search can read as they are stored.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Spectra, offsets
from pulsewright.dsp.distances import squared_distances
from pulsewright.dsp.filter_kernels import delays
from pulsewright.dsp.lpc import stable_polynomials
from pulsewright.methods.glottal.selection_kernels import best_predecessors
from pulsewright.speaking.excitation.interface import Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model import streams
from pulsewright.speaking.model.streams import ENERGY, HARMONICS, HNR, PITCH, SOURCE

RELATIVE_ENERGY = "relative-energy"
OUTLINE_SAMPLES = 40  # This is the paper's copy of 10 ms (section 2.1), at 4 kHz.
# Values are stored in so many steps for each unit, which fills 16 bits, or 8 for the outlines.
SAMPLE_STEPS, OUTLINE_STEPS = 8192, 127
DESCRIPTION_STEPS = {PITCH: 1024, ENERGY: 8, HNR: 8, HARMONICS: 8, SOURCE: 2048}


@dataclass(frozen=True)
class Pulses:
    """A pulse is two periods of the flow derivative, Hann-windowed, with unit energy."""

    samples: Ints  # The pulses lie here end to end.
    lengths: Ints
    closures: Floats  # A pulse's middle closure is so many samples from its start.
    clusters: Ints
    descriptions: Ints  # These are the streams of `DESCRIPTION_STEPS`, side by side.
    outlines: Ints  # These are the pulses stretched to one length, with unit energy.

    @classmethod
    def of(cls, arrays: Arrays) -> "Pulses":
        return cls(*(arrays[field.name] for field in fields(cls)))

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
        """Return one stream's values. Only the HNR has as many dimensions as the recipe says."""
        hnr = self.descriptions.shape[1] - 2 - streams.HARMONIC_COUNT - streams.SOURCE_ORDER
        edges = offsets([1, 1, hnr, streams.HARMONIC_COUNT, streams.SOURCE_ORDER])
        at = list(DESCRIPTION_STEPS).index(stream)
        return self.descriptions[:, edges[at] : edges[at + 1]] / DESCRIPTION_STEPS[stream]

    def spectra(self, size: int, some: slice = slice(None)) -> tuple[Spectra, Spectra]:
        """Return each one's spectrum, with its closure at time 0, and the filter to flatten it."""
        (first, stop, _), lengths = some.indices(len(self)), self.lengths[some]
        samples = self.samples[self.starts[first] : self.starts[stop]] / SAMPLE_STEPS
        # numpy transforms several rows at once only if it need not pad them.
        rows = np.zeros((2, len(lengths), size))
        rows[0][np.arange(size) < lengths[:, None]] = samples
        rows[1, :, : streams.SOURCE_ORDER + 1] = self._whiteners[some]
        spectra, whiteners = np.fft.rfft(rows)
        return spectra * delays(-self.closures[some], size), whiteners

    @cached_property
    def _whiteners(self) -> Floats:
        return stable_polynomials(self.described(SOURCE))

    def centred(self, sample_rate: int) -> tuple[Floats, Floats]:
        """Return times in ms from the closure, and each one's waveform at them."""
        half = int(0.6 * self.lengths.max())
        rows = np.fft.fftshift(np.fft.irfft(self.spectra(2 * half)[0]), axes=1)
        return 1000 * np.arange(-half, half) / sample_rate, rows

    def are_consistent(self, dimensions: Mapping[str, int]) -> bool:
        """Tell whether the arrays agree with each other, and with streams of these dimensions."""
        count, described = len(self), sum(dimensions[name] for name in DESCRIPTION_STEPS)
        forms = dict.fromkeys(["lengths", "clusters"], Form(np.integer, (count,))) | {
            "samples": Form(np.integer, (self.starts[-1],)),
            "closures": Form(np.number, (count,), (0, np.inf)),
            "descriptions": Form(np.integer, (count, described)),
            "outlines": Form(np.integer, (count, OUTLINE_SAMPLES)),
        }
        return have_forms(self.to_arrays(), forms) and bool((self.closures < self.lengths).all())


def relative_energy(parameters: Parameters, marks: Floats) -> Floats:
    """Subtract the mean energy at the marks, so that a recording's gain chooses no pulses."""
    if RELATIVE_ENERGY in parameters.streams:
        return parameters.streams[RELATIVE_ENERGY]
    energy = parameters.streams[ENERGY]
    return energy - energy[parameters.frames_at(marks)].sum() / max(1, len(marks))


def describe(parameters: Parameters, marks: Floats) -> Ints:
    """Return the source's parameters at each mark."""
    frames = parameters.frames_at(marks)
    columns = {name: parameters.streams[name][frames] for name in DESCRIPTION_STEPS}
    columns[PITCH] = np.log(parameters.sample_rate / parameters.periods_at(marks))[:, None]
    columns[ENERGY] = relative_energy(parameters, marks)[frames]
    steps = np.hstack([columns[name] * DESCRIPTION_STEPS[name] for name in columns])
    return np.rint(steps).astype(np.int16)


class Lattice(NamedTuple):
    """These are the choices of pulses in one voiced stretch (Raitio et al. 2011, section 2.2)."""

    candidates: Ints  # These are (periods, choices), and index `outlines`.
    target_costs: Floats
    outlines: Ints
    join_weight: float
    repeat_cost: float

    def viterbi(self) -> Ints:
        """Return the choices with the least total cost."""
        origins, totals = best_predecessors(*self)
        path = np.full(len(origins), totals.argmin())
        for period in range(len(path) - 1, 0, -1):
            path[period - 1] = origins[period, path[period]]
        return path

    def three_pulse_search(self) -> Ints:
        """Choose as the paper does: each best between the choice before and the best one after."""
        targets = self.target_costs
        path, arriving = np.zeros(len(targets), dtype=np.int64), np.zeros(targets.shape[1])
        for period in range(len(path) - 1):
            now, after = self.candidates[period : period + 2]
            one, other = (self.outlines[each].astype(np.float32) for each in (now, after))
            joins = self.join_weight * np.sqrt(squared_distances(one, other))
            joins[now[:, None] == after] = self.repeat_cost
            onward = (joins + targets[period + 1]).min(axis=1)
            path[period] = (arriving + targets[period] + onward).argmin()
            arriving = joins[path[period]]
        path[-1] = (arriving + targets[-1]).argmin()
        return path
