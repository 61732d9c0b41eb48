"""`psola` is time-domain pitch-synchronous overlap-add (Acero 1998, section 2)."""

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.analysis.closures import own_marks
from pulsewright.building.resynth.interface import PROSODY, Target, Vocoder
from pulsewright.dsp.grains import add_spectra, cut_spectra, every_other_repeat, widening
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.units import between_frames, even_samples, rounded

_LONGEST_GRAIN_MS = 48  # This is the N of eq. 6. It holds two periods of a very low voice.


class Psola(Vocoder):
    takes = PROSODY

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        marks, _ = own_marks(samples, target.sample_rate)
        new, places = target.marks(marks)
        rows, size = rounded(places), even_samples(_LONGEST_GRAIN_MS, target.sample_rate)
        reaches, gains = marks.gaps.min(axis=0), np.sqrt(new.periods / marks.periods[rows])
        backwards = ~new.voiced & every_other_repeat(rows)
        # At a new pitch a mark falls between two periods, and takes a share of each.
        moves_pitch = target.change.pitch != 0 or target.change.pitch_tier is not None
        places = np.where(new.voiced & moves_pitch, places, rows)
        if moves_pitch and new.voiced.any():
            wider = widening(new.periods, marks.periods[rows])[new.voiced]
            at_marks = np.interp(np.arange(len(marks)), places[new.voiced], wider)
            reaches = reaches * np.where(marks.voiced, at_marks, 1)
            gains[new.voiced] /= np.sqrt(wider)
        speech = np.zeros(target.length)
        for some in in_blocks(len(new)):
            used = np.unique([np.floor(places[some]), np.ceil(places[some])]).astype(np.int64)
            own = cut_spectra(samples, marks.times[used], reaches[used], size)
            grains = between_frames(own, np.interp(places[some], used, np.arange(len(used))))
            grains = np.where(backwards[some, None], grains.conj(), grains)
            add_spectra(speech, grains * gains[some, None], new.times[some])
        return speech
