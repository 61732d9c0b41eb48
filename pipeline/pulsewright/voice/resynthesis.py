"""One recording through a vocoder, perhaps with what a voice has learned."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.audio import resample, upright
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.vocoder.change import Change
from pulsewright.vocoder.interface import Loan
from pulsewright.vocoder.registry import find_vocoder
from pulsewright.voice.voicefile import read_voice

# Silence after the end, so that even a few samples fill some frames.
_MARGIN_SECONDS = 0.02


@dataclass(frozen=True)
class Resynthesis:
    vocoder: str
    change: Change
    seed: int = 0
    loan: Loan | None = None
    voice_rate: int | None = None

    @classmethod
    def checked(cls, vocoder: str, change: Change, seed: int, path: Path | None) -> "Resynthesis":
        find_vocoder(vocoder)
        if path is None:
            return cls(vocoder, change, seed)
        voice = read_voice(path)
        if vocoder not in voice.excitations:
            raise InputError(
                f"{path}: was built without the excitation '{vocoder}', so it has nothing for "
                "this vocoder. Build it with that excitation, or leave out --voice."
            )
        settings = vars(voice.excitation(vocoder).settings)
        loan = Loan(settings, voice.arrays_for(vocoder), voice.model.dimensions)
        return cls(vocoder, change, seed, loan, voice.sample_rate)

    def of(self, samples: Signal, sample_rate: int) -> Signal:
        """At the recording's own sample rate, whichever the vocoder works at."""
        rate = self.voice_rate or min(max(sample_rate, MIN_SAMPLE_RATE), MAX_SAMPLE_RATE)
        vocoder = find_vocoder(self.vocoder)(self.vocoder, rate, self.loan)
        speech = resample(upright(samples), sample_rate, rate)
        speech = np.pad(speech, (0, round(_MARGIN_SECONDS * rate)))
        made = vocoder.synthesise(
            vocoder.analyse(speech), self.change, np.random.default_rng(self.seed)
        )
        length = self.change.length(len(samples))
        return limit(np.pad(resample(made, rate, sample_rate), (0, length))[:length], sample_rate)
