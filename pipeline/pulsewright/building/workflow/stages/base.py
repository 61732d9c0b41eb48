"""The jobs of the label and align stages that a build from a base voice has for itself."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.building.alignment.coarse import STEP_FRAMES, coarse_cepstra
from pulsewright.building.alignment.flatstart import Example
from pulsewright.building.training.adaptation.base import Base, open_base
from pulsewright.building.training.adaptation.hsmms import Adapter
from pulsewright.building.training.data import DURATIONS
from pulsewright.building.training.distilling import distilled
from pulsewright.building.training.em import Aligner
from pulsewright.building.training.regression_tree import SparseAnswers
from pulsewright.building.workflow.stages.align import leave_empty, split_evenly
from pulsewright.building.workflow.stages.aligned import AlignedShards, log_likelihoods
from pulsewright.building.workflow.stages.checkpoints import read_base, write_base
from pulsewright.building.workflow.stages.label import Script, read_scripts
from pulsewright.building.workflow.stages.reestimation import realign
from pulsewright.speaking.labels.context import PAUSE, is_silence, phone_of
from pulsewright.speaking.model.durations import whole_frames
from pulsewright.speaking.model.generation import Timeline, mean_durations, spoken_phones
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.labelling import label_words
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import phones_of

_MOST_EXAMPLES = 200
# Which of the flat start's three states each of a phone's five belongs to.
_COARSE_STATES = np.array([0, 0, 1, 2, 2])


def prepare_base(
    *, voice: str, scripts: list[Path], reading: Reading | None, base: Path, workers: Workers
) -> None:
    phones: Counter[str] = Counter()
    for script in (each for path in scripts for each in read_scripts(path).values()):
        phones.update(map(phone_of, script.labels.contexts) if script.labels else [PAUSE])
        sounds = (each for word in script.words for each in word.pronunciations)
        phones.update(phone for each in sounds for phone in phones_of(each))
    write_base(base, open_base(Path(voice), phones, reading))


def spoken_examples(
    base: Base, scripts: Sequence[Script], reading: Reading | None, sample_rate: int
) -> Iterator[Example]:
    """Some of the sentences as the base says them, within the band that the corpus has."""
    model, size = base.model, base.model.dimensions[SPECTRUM]
    rate = min(sample_rate, base.sample_rate)
    stream, (matrix, *_) = base.guide(SPECTRUM, size, rate)
    for script in scripts[:: -(-len(scripts) // _MOST_EXAMPLES)]:
        if script.labels:
            contexts = script.labels.contexts
        else:
            assert reading is not None
            contexts = label_words(script.words, reading)
        answers = model.matcher.answers(contexts)
        durations = whole_frames(mean_durations(model, answers))
        mcep = Timeline(answers, durations, spoken_phones(contexts)).equations(stream).solve()
        cepstra = coarse_cepstra(mcep @ matrix, rate)
        states = np.repeat(np.arange(durations.size), durations.ravel())
        places, parts = np.divmod(states[::STEP_FRAMES][: len(cepstra)], STATES)
        phones = [PAUSE if is_silence(phone) else phone for phone in map(phone_of, contexts)]
        yield Example(cepstra, [phones[at] for at in places], _COARSE_STATES[parts])


def align_by_base(
    *,
    scripts: Path,
    base: Path,
    pitch: list[Path],
    features: list[Path],
    weights: dict[str, float],
    sample_rate: int,
    floor_share: float,
    reach_ms: int,
    rounds: int,
    excerpts: Path,
    even: list[Path],
    alignments: list[Path],
    workers: Workers,
) -> None:
    """Each round adapts the base's HSMMs to the alignment so far, and aligns by them."""
    if not (labels := split_evenly(scripts, pitch, excerpts, even)):
        leave_empty(alignments)
        return
    prior, weights = read_base(base), {n: w for n, w in weights.items() if n in (SPECTRUM, PITCH)}
    streams = next(iter(AlignedShards(even, features))).streams
    sizes = {name: streams[name].shape[1] for name in weights} | {DURATIONS: STATES}
    guides = {name: prior.guide(name, size, sample_rate) for name, size in sizes.items()}
    answers = prior.model.matcher.answers(labels)
    for name in weights:
        # The single trees of a shrunk voice may tell nothing but variances any more.
        if (stream := guides[name].stream).ensemble and stream.ensemble.basis is not None:
            regrown = distilled(stream, SparseAnswers.of(answers), workers)
            guides[name] = guides[name]._replace(stream=regrown)
    tying = {name: stream.trees.leaves(answers) for name, (stream, _) in guides.items()}
    adapter, starts, earlier = Adapter(guides, floor_share), even, list[float]()
    for number in workers.track(range(rounds), "adapting the base's models"):
        corpus = AlignedShards(starts, features)
        model = adapter.model(corpus, tying, by_state=2 * number >= rounds)
        aligner = Aligner(replace(model, log_likelihoods=[*earlier]), tying, weights, reach_ms)
        workers.map(partial(realign, aligner, features), [*zip(starts, alignments, strict=True)])
        starts, earlier = alignments, log_likelihoods(alignments)
        workers.note(f"log likelihood {earlier[-1]:.4f} per frame")
