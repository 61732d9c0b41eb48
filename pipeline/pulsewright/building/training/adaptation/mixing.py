"""A voice between two that share a base, by interpolating their models (Yoshimura et al. 1997).

Both spectra are first warped to a vocal tract between theirs, or their formants would blur.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.base.errors import InputError
from pulsewright.building.training.adaptation.additive import Additive, as_ensemble
from pulsewright.building.training.adaptation.warping import (
    FORMANT_FACTORS,
    best_guess,
    warping_matrix,
)
from pulsewright.speaking.excitation.registry import (
    by_preference,
    excitation_names,
    find_excitation,
    learners_of,
)
from pulsewright.speaking.model.acoustic import AcousticModel, GlobalVariance, TiedStream
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.streams import EPOCHS, PITCH, RESIDUAL, SOURCE, SPECTRUM, TRACT
from pulsewright.speaking.text.settings import reads_alike
from pulsewright.speaking.voice.lineage import lineage
from pulsewright.speaking.voice.pwv import VoiceData

_MOST_COMPARED = 2000
# Line spectral frequencies mean nothing at another sample rate.
_OF_ONE_RATE = (SOURCE, TRACT)
_MOST_WIDENING = 1.5


def mixed_voice(one: VoiceData, other: VoiceData, share: float, labels: Sequence[str]) -> VoiceData:
    """With that `share` of the other. It compares the two on `labels`.

    The one that has the larger share gives the sample rate, the variances and the excitation.
    """
    if share > 0.5:
        return mixed_voice(other, one, 1 - share, labels)
    if not {*lineage(one)} & {*lineage(other)}:
        raise InputError("share no base. Build both with the same --base, or one from the other.")
    if not reads_alike(one.reading, other.reading):
        raise InputError("do not read the same language in the same way, and so cannot be mixed.")
    if share == 0:
        return one
    ours, theirs = _with_common_questions(one.model, other.model)
    answers = ours.matcher.answers(labels[:: 1 + len(labels) // _MOST_COMPARED])
    rates = one.sample_rate, other.sample_rate
    names = [
        name
        for name, size in ours.dimensions.items()
        if name == SPECTRUM
        or (
            theirs.dimensions.get(name) == size and (len({*rates}) == 1 or name not in _OF_ONE_RATE)
        )
    ]
    excitations = _speakable(one, names)
    needed = {SPECTRUM, PITCH}.union(*(find_excitation(name).needs for name in excitations))
    streams = {}
    for name in (name for name in names if name in needed):
        pair = ours.streams[name], theirs.streams[name]
        matrices = _warpings(*pair, answers, rates, share) if name == SPECTRUM else None
        streams[name] = _mixed_stream(*pair, share, answers, matrices)
    durations = _mixed_stream(ours.durations, theirs.durations, share, answers, None)
    model = AcousticModel(
        ours.questions, sorted({*ours.phones, *theirs.phones}), durations, streams
    )
    defaults = (one.default_excitation, *by_preference(excitations))
    return replace(
        one,
        model=model.without_unasked_questions(),
        excitations={name: one.excitations[name] for name in excitations},
        learned={n: one.learned.get(n, {}) for name in excitations for n in learners_of(name)},
        default_excitation=next(name for name in defaults if name in excitations),
        training_utterances=(one.training_utterances or 0) + (other.training_utterances or 0),
        training_seconds=(one.training_seconds or 0) + (other.training_seconds or 0),
        lexicon=other.lexicon | one.lexicon,
        bases=tuple(dict.fromkeys([*lineage(one), *lineage(other)])),
    )


def _speakable(voice: VoiceData, streams: Sequence[str]) -> list[str]:
    """Its excitations that need only these streams. Units need `phones`, and are one person's."""
    given = {*streams, EPOCHS, RESIDUAL}
    if names := [n for n in voice.excitations if given.issuperset(find_excitation(n).needs)]:
        return names
    best = by_preference(excitation_names())[0]
    raise InputError(
        f"have no excitation that can speak a mix. Build both with excitations={best}."
    )


def _with_common_questions(*models: AcousticModel) -> list[AcousticModel]:
    common = {each.patterns: each for model in models for each in model.questions}
    places = {patterns: at for at, patterns in enumerate(common)}
    return [
        model.renumbered(
            [*common.values()], np.array([places[q.patterns] for q in model.questions], int)
        )
        for model in models
    ]


def _warpings(
    ours: TiedStream, theirs: TiedStream, answers: Bools, rates: tuple[int, int], share: float
) -> list[Floats]:
    """For each of the two spectra, the matrix that takes it to the mix's vocal tract."""
    heard, said = (each.predict(answers).means[:, 0] for each in (ours, theirs))
    size, their_size = heard.shape[1], said.shape[1]
    guesses = [warping_matrix((their_size, size), rates[::-1], each) for each in FORMANT_FACTORS]
    factor = FORMANT_FACTORS[best_guess(guesses, said, heard, np.ones(len(heard)))]
    return [
        warping_matrix((size, size), (rates[0], rates[0]), factor**-share),
        warping_matrix((their_size, size), rates[::-1], factor ** (1 - share)),
    ]


def _mixed_stream(
    ours: TiedStream,
    theirs: TiedStream,
    share: float,
    answers: Bools,
    matrices: list[Floats] | None,
) -> TiedStream:
    windows, size = ours.leaves.means.shape[1:]
    matrices = matrices or [np.eye(size)] * 2

    def ensemble(own: Ensemble | None, blocks: list[Floats], *, voicing: bool) -> Ensemble:
        mixed = []
        for state in range(len(ours.trees.roots)):
            first, second = (
                Additive.of(stream, state, answers.shape[1], voicing=voicing).mapped(block)
                for stream, block in zip((ours, theirs), blocks, strict=True)
            )
            mixed.append(first.mixed(second, share))
        scales = own.scales if own else [each.values.std(axis=0) / 4 + 1e-9 for each in mixed]
        return as_ensemble(mixed, scales)

    blocks = [np.kron(np.eye(windows), each) for each in matrices]
    stream = replace(ours, ensemble=ensemble(ours.ensemble, blocks, voicing=False))
    if ours.voicing or theirs.voicing:
        stream = replace(stream, voicing=ensemble(ours.voicing, [np.eye(1)] * 2, voicing=True))
    return replace(
        stream, global_variance=_spread(stream, (ours, theirs), share, answers, matrices)
    )


def _spread(
    mixed: TiedStream,
    parents: tuple[TiedStream, TiedStream],
    share: float,
    answers: Bools,
    matrices: list[Floats],
) -> GlobalVariance | None:
    """A mean of two varies less than either, and is widened to vary as they do in speech."""
    own = mixed.global_variance
    if own is None or own.shortfall is None:
        return own

    def variances(stream: TiedStream) -> Floats:
        found = stream.predict(answers)
        weights = found.msd_weights[:, 0] + 1e-9
        return np.atleast_2d(np.cov(found.means[:, 0].T, aweights=weights, ddof=0))

    def spoken(stream: TiedStream, matrix: Floats) -> Floats:
        spread = stream.global_variance
        widened = (
            matrix
            if spread is None or spread.shortfall is None
            else spread.shortfall[:, None] * matrix
        )
        return np.sqrt(np.diag(widened.T @ variances(stream) @ widened))

    wanted = np.array([1 - share, share]) @ [*map(spoken, parents, matrices)]
    factors = wanted / np.sqrt(np.diag(variances(mixed)) + 1e-12)
    return replace(own, shortfall=factors.clip(1, _MOST_WIDENING * own.shortfall))
