"""A recording's events, with their filters and spectra (Galas and Rodet 1990, section 3.8)."""

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, offsets
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.smoothing import smoothed
from pulsewright.dsp.units import within_rows
from pulsewright.methods.events.training.description import describe
from pulsewright.methods.events.training.labelling import Labelled, find_bursts
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS
from pulsewright.methods.units.events import (
    LOG_MIDDLE,
    LOG_STEP,
    LSF_STEP,
    NOISE_BIN_STEP,
    PHASE_STEP,
    EventUnits,
)
from pulsewright.methods.units.inventory import counts_of, in_bytes, stored_gaps
from pulsewright.methods.units.training.trainer import UnitTrainer


class EventsTrainer(UnitTrainer, EventUnits):
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        """A periodic event's spectrum is straight between its partials, so only those are kept."""
        bursts = find_bursts(samples, marks, self.sample_rate)
        found = describe(samples, Labelled(marks, bursts), self.sample_rate, self.settings.voicing)
        gaps = stored_gaps(marks.times) / TIME_STEPS
        periods, bins = (gaps + np.append(gaps[0], gaps[:-1])) / 2, found.spectra.noise.shape[1]
        counts = np.where(marks.voiced, periods / 2, 1).astype(np.int64).clip(1, bins)
        rows = np.repeat(np.arange(len(marks)), counts)
        numbers = 1 + np.arange(len(rows)) - offsets(counts)[rows]
        places = 2 * (bins - 1) * numbers / periods[rows]
        log_magnitudes, phases = (within_rows(part, rows, places) for part in found.spectra[:2])
        turns = np.rint(phases / PHASE_STEP).astype(np.int64).astype(np.int8)
        partials = np.column_stack([_in_log_steps(log_magnitudes), turns])
        noise = smoothed(found.spectra.noise.T**2, NOISE_BIN_STEP / 3, "reflect")[
            ::NOISE_BIN_STEP
        ].T
        nearest = np.rint(np.interp(bursts, marks.times, np.arange(len(marks)))).astype(np.int64)
        singular_counts = np.bincount(nearest, minlength=len(marks)).astype(np.int16)
        epochs = {
            "lsf": np.rint(found.lsf / LSF_STEP).astype(np.int16),
            "noise": _in_log_steps(np.log(noise + 1e-30) / 2),
            counts_of("partials"): counts.astype(np.int16),
            counts_of("singular"): singular_counts,
            counts_of("lags"): singular_counts,
        }
        lags = np.rint(bursts - marks.times[nearest]).astype(np.int16)
        return epochs, {
            "partials": partials,
            "singular": found.singular.astype(np.float16),
            "lags": lags,
        }


def _in_log_steps(log_magnitudes: Floats) -> Ints:
    return in_bytes((log_magnitudes - LOG_MIDDLE) / LOG_STEP)
