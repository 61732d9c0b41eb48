"""The trainer learns the speaker's phase and enhancement, and fits the network and the room."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from pulsewright.base.arrays import Arrays, nest, unnest
from pulsewright.methods.mixed_phase.excitation import MixedPhase
from pulsewright.methods.mixed_phase.training import contrast, excerpts, fitting
from pulsewright.methods.mixed_phase.training.phase import mean_phase, phasor_sums
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees

# Training draws each excerpt about so many times. More gained little on dev sentences.
_PASSES = 4
_RECORDINGS_AT_ONCE = 100  # The sample of excerpts is thinned after so many, to bound the memory.


class MixedPhaseTrainer(MixedPhase):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        each, gathered = map(self._statistics, recordings), Arrays()
        while some := [*islice(each, _RECORDINGS_AT_ONCE)]:
            gathered = self.merge([gathered, *some])
        return gathered

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        sums = super().merge([unnest("sums", each) for each in shards])
        sample = excerpts.sampled([unnest("excerpts", each) for each in shards])
        return nest("sums", sums) | nest("excerpts", sample)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        rate = self.sample_rate
        phase = mean_phase(statistics["sums/phasors"], rate)
        # The fit sees the HNR as it was measured, so `hnr_offset_db` counts from the fitted noise.
        plain = MixedPhase(replace(self.settings, hnr_offset_db=0), rate)
        examples = [
            fitting.Example(parameters, *plain.periods(parameters), samples)
            for parameters, samples in excerpts.unpacked(unnest("excerpts", statistics), rate)
        ]
        if not examples:
            return {"phase": phase}
        usual = _PASSES * len(examples) // fitting.EXCERPTS_IN_A_STEP
        steps = usual if self.settings.steps is None else self.settings.steps
        network = fitting.fitted(examples, phase, steps, rate)
        arrays = {"room": network.pop("room"), **nest("network", network)}
        arrays["contrast"] = contrast.contrast_transforms(statistics["sums/moments"])
        # Half precision is enough, and the zeros after it take little room once compressed.
        halved = {name: each.astype(np.float16).astype(np.float32) for name, each in arrays.items()}
        return {"phase": phase, **halved}

    def _statistics(self, recording: Recording) -> Arrays:
        assert recording.epochs is not None
        assert recording.predicted_mcep is not None
        planned = self.planned(recording.parameters, {})
        cepstra = recording.predicted_mcep, planned.streams[SPECTRUM]
        sums: Arrays = {"phasors": phasor_sums(recording)}
        sums["moments"] = contrast.moments(*cepstra, planned.f0_hz > 0)
        own = excerpts.excerpts_of(planned, recording.samples, recording.epochs)
        return nest("sums", sums) | nest("excerpts", own)
