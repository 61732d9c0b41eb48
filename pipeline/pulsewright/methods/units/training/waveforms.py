"""`units-psola` stores its units as 16-bit samples."""

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import FULL_SCALE_16_BIT
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS
from pulsewright.methods.units.inventory import counts_of, in_bytes
from pulsewright.methods.units.psola import PsolaUnits
from pulsewright.methods.units.training.trainer import UnitTrainer


class PsolaTrainer(UnitTrainer, PsolaUnits):
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        starts = np.floor(marks.times).astype(np.int64)
        epochs = {
            "fractions": in_bytes((marks.times - starts) * TIME_STEPS),
            counts_of("samples"): np.diff(starts, append=len(samples)).astype(np.int16),
        }
        whole = np.rint(samples[starts[0] :] * FULL_SCALE_16_BIT)
        return epochs, {
            "samples": whole.clip(-FULL_SCALE_16_BIT, FULL_SCALE_16_BIT - 1).astype(np.int16)
        }
