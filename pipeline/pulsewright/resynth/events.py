"""`events`: a residual of singular, periodic and noise events (Galas and Rodet 1990)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy.signal import lfilter

from pulsewright.analysis.marking import own_marks
from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.fir import convolve_rows
from pulsewright.dsp.formants import warped
from pulsewright.dsp.lattice import all_pole_filter, all_zero_filter, noise_gains
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.dsp.units import between_frames, per_sample, samples_per_frame
from pulsewright.excitation.events import spectra as sources
from pulsewright.excitation.events.training.analysis import analyse
from pulsewright.excitation.events.training.envelope import event_lsf
from pulsewright.excitation.events.training.labelling import (
    Labelled,
    as_events,
    find_bursts,
    from_events,
)
from pulsewright.labels.events import Event
from pulsewright.resynth.interface import Target, Vocoder
from pulsewright.resynth.retiming import frame_origins, retimed_lsf, retimed_marks

# The emphasis is 1 - 0.96 z^-1 at 16 kHz.
_EMPHASIS_HZ = 100


class Analysed(NamedTuple):
    labelled: Labelled
    lsf: Floats
    """For each frame."""
    spectra: sources.EventSpectra
    singular: Floats


class Events(Vocoder[Analysed]):
    takes = Vocoder.takes | {"events", "write_events"}

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        voicing: Literal["by-frequency", "whole"] = "by-frequency"

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Analysed:
        rate = self.sample_rate
        if events is None:
            marks, _ = own_marks(samples, rate)
            events = as_events(Labelled(marks, find_bursts(samples, marks, rate)), rate)
        marks, bursts = labelled = from_events(events, len(samples), rate)
        emphasised = lfilter(self._emphasis, [1], samples)
        lsf = marks.by_frame(event_lsf(emphasised, marks, rate), len(samples), rate)
        singular, rest = sources.taken_out(all_zero_filter(emphasised, lsf, rate), bursts, rate)
        spectra = analyse(rest, marks, rate, self.settings.voicing == "by-frequency")
        return Analysed(labelled, lsf, spectra, singular)

    def events(self, analysis: Analysed) -> list[Event]:
        return as_events(analysis.labelled, self.sample_rate)

    def synthesise(self, analysis: Analysed, target: Target, rng: np.random.Generator) -> Signal:
        (marks, bursts), lsf, spectra, singular = analysis
        rate, change = self.sample_rate, target.change
        # A burst keeps its pace and its place in its frame, so that it meets its own filter.
        rigid = target.timing.rigid_around(bursts, singular.shape[1] / 2, samples_per_frame(rate))
        target = target._replace(timing=rigid)
        new, places = retimed_marks(marks, target, rate)
        unmoved, lsf = (
            between_frames(lsf, frame_origins(target, rate)),
            retimed_lsf(lsf, target, rate),
        )
        if change.moves_formants:
            spectra = sources.EventSpectra(*(warped(p, change.origins_hz, rate) for p in spectra))
            centred = np.fft.rfft(np.fft.ifftshift(singular, axes=1))
            moved = np.fft.irfft(warped(centred, change.origins_hz, rate), singular.shape[1])
            singular = np.fft.fftshift(moved, axes=1)
        rows = np.rint(places).astype(np.int64)
        residual = sources.synthesise(lambda some: spectra.at(rows[some]), new, target.length, rng)
        sources.put_in(residual, singular, target.timing.to_output(bursts))
        if change.moves_formants:
            residual *= per_sample(self._gains(unmoved) / self._gains(lsf), target.length, rate)
        return lfilter([1], self._emphasis, all_pole_filter(residual, lsf, rate))

    def _gains(self, lsf: Floats) -> Floats:
        """Of each frame's filter with the de-emphasis, which moving its formants would change."""
        return np.sqrt(
            noise_gains(convolve_rows(to_polynomials(in_order(lsf)), np.array(self._emphasis)))
        )

    @property
    def _emphasis(self) -> list[float]:
        return [1, -np.exp(-2 * np.pi * _EMPHASIS_HZ / self.sample_rate)]
