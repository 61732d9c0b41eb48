"""A build from a base voice adapts the base's models, where another build trains new ones."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.building.alignment.cepstra import STEP_FRAMES, coarse_cepstra
from pulsewright.building.alignment.flatstart import Example
from pulsewright.building.training.adaptation.additive import Additive
from pulsewright.building.training.adaptation.base import Adapter, Base, open_base
from pulsewright.building.training.adaptation.ensembles import Adaptation
from pulsewright.building.training.clustering import FIRST_INHERITED
from pulsewright.building.training.distilling import distilled
from pulsewright.building.training.forest import Targets
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.statistics import DURATIONS, Batch, Utterance, states_of
from pulsewright.building.training.streams import targets_of
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.label import Script, read_scripts
from pulsewright.building.workflow.stages.modelfiles import write_base
from pulsewright.building.workflow.streams import Estimation, StreamTraining
from pulsewright.speaking.labels.context import PAUSE, is_silence, phone_of
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.generation import (
    Timeline,
    mean_durations,
    spoken_phones,
    whole_frames,
)
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import phones_of

# The flat start needs only a few examples of each phone, and each sentence takes time to generate.
_MOST_EXAMPLES = 200
# This tells which of the flat start's three states each of a phone's five belongs to.
_COARSE_STATES = np.array([0, 0, 1, 2, 2])
# One sentence in this many is held out, to weigh the speaker's own forest against the base.
_HELD_OUT_ONE_IN = 4
# A forest on few labels is noisy, and its trees are small, so it gets more of them.
_FEW_LABELS, _MOST_TIMES_THE_TREES = 24_000, 4


def prepare_base(
    voice: str, scripts: list[Path], reading: Reading | None, base: Path, workers: Workers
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
    """Yield some of the sentences as the base says them, within the band that the corpus has."""
    model, size = base.model, base.model.dimensions[SPECTRUM]
    rate = min(sample_rate, base.sample_rate)
    stream, matrix, _ = base.stream_for(SPECTRUM, size, rate)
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
    base: Base,
    labels: list[str],
    sample_rate: int,
    corpus: AlignedShards,
    settings: Estimation,
    workers: Workers,
) -> None:
    """In each round, adapt the base's HSMMs to the alignment so far, and align by them."""
    weights = {name: each for name, each in settings.weights.items() if name in (SPECTRUM, PITCH)}
    one_round = replace(settings, weights=weights, rounds=1)
    streams = next(iter(corpus)).streams
    sizes = {name: streams[name].shape[1] for name in weights} | {DURATIONS: STATES}
    priors = {name: base.stream_for(name, size, sample_rate) for name, size in sizes.items()}
    answers = base.model.matcher.answers(labels)
    for name in weights:
        # The single trees of a shrunk voice may tell nothing but the variances.
        if (stream := priors[name].stream).ensemble and stream.ensemble.basis is not None:
            regrown = distilled(stream, SparseAnswers.of(answers), workers)
            priors[name] = priors[name]._replace(stream=regrown)
    tying = {name: prior.stream.trees.leaves(answers) for name, prior in priors.items()}
    adapter, earlier = Adapter(priors, settings.floor_share), list[float]()
    for number in range(settings.rounds):
        model = adapter.model(corpus, tying, by_state=2 * number >= settings.rounds)
        model = replace(model, log_likelihoods=earlier)
        earlier = corpus.reestimate(
            model, tying, one_round, corpus.folder, workers
        ).log_likelihoods()
        workers.note(f"log likelihood {earlier[-1]:.4f} per frame")


def adapted_ensembles(
    base: Base,
    sample_rate: int,
    tied: TiedStream,
    batch: Batch,
    settings: StreamTraining,
    workers: Workers,
) -> Iterator[Ensemble]:
    """Yield the base's ensemble for each part of a stream, adapted to the speaker of `batch`."""
    name, question_count = settings.name, batch.answers.shape[1]
    leaves, answers = tied.trees.leaves(batch.answers), SparseAnswers.of(batch.answers)
    prior, matrix, rates = base.stream_for(name, tied.leaves.means.shape[2], sample_rate)
    prior = prior.renumbered(FIRST_INHERITED + np.arange(question_count))
    is_spectrum = name == SPECTRUM
    times = int(np.clip(_FEW_LABELS // len(leaves), 1, _MOST_TIMES_THE_TREES)) if is_spectrum else 1
    is_one_sentence = len([*islice(batch.utterances, 2)]) == 1

    def utterances(held_out: bool) -> Iterator[Utterance]:
        for at, utterance in enumerate(batch.utterances):
            if is_one_sentence or (at % _HELD_OUT_ONE_IN == 1) == held_out:
                yield utterance

    def targets(held_out: bool, voicing: bool) -> list[Targets]:
        return [
            targets_of(utterances(held_out), name, state, own - own.min(), of_voicing=voicing)
            for state, own in enumerate(leaves.T)
        ]

    for part, size in settings.ensembles.items():
        voicing = part == "voicing"
        priors = [Additive.of(prior, at, question_count, voicing=voicing) for at in states_of(name)]
        adaptation = Adaptation(priors, matrix, rates, answers, times * size)
        most, rest = (targets(held_out, voicing) for held_out in (False, True))
        share = adaptation.own_share(most, rest)
        workers.note(f"{part}: {share:.2f} from the speaker's own forest, the rest from the base")
        whole = [
            Targets(a.sums + b.sums, a.counts + b.counts, a.groups)
            for a, b in zip(most, rest, strict=True)
        ]
        yield adaptation.ensemble(whole, share)
