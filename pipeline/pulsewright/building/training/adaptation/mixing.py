"""Two voices that share a base are mixed by interpolating their models (Yoshimura et al. 1997).

Both spectra are first warped to a vocal tract between theirs, or their formants would blur.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.base.errors import InputError
from pulsewright.building.training.adaptation import normalising
from pulsewright.building.training.adaptation.additive import Additive, as_ensemble
from pulsewright.speaking.excitation import registry
from pulsewright.speaking.model.acoustic import AcousticModel, GlobalVariance, TiedStream
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.streams import EPOCHS, PITCH, RESIDUAL, SOURCE, SPECTRUM, TRACT
from pulsewright.speaking.text.frontend import has_sound_rules
from pulsewright.speaking.text.settings import Reading, reads_alike
from pulsewright.speaking.voice.data import VoiceData, lineage

_MOST_COMPARED = 2000  # So many labels are enough to compare two voices on.
_OF_ONE_RATE = (SOURCE, TRACT)  # Line spectral frequencies mean nothing at another sample rate.
_MOST_WIDENING = 1.5  # Where two voices cancel, a higher variance ratio would only amplify noise.


def mixed_voice(one: VoiceData, other: VoiceData, share: float, labels: Sequence[str]) -> VoiceData:
    """Mix in that `share` of the other, after comparing the two on `labels`.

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
    alike = {name for name, _ in ours.dimensions.items() & theirs.dimensions.items()} | {SPECTRUM}
    if rates[0] != rates[1]:
        alike.difference_update(_OF_ONE_RATE)
    needs = {name: registry.find_excitation(name).needs for name in one.excitations}
    # This leaves out units too, which need `phones`, and are one person's.
    excitations = [name for name in needs if {*needs[name]} <= {*alike, EPOCHS, RESIDUAL}]
    if not excitations:
        best = registry.by_preference(registry.excitation_names())[0]
        raise InputError(
            f"have no excitation that can speak a mix. Build both with excitations={best}."
        )
    needed = {SPECTRUM, PITCH}.union(*(needs[name] for name in excitations))
    streams = {}
    for name in (name for name in ours.streams if name in alike & needed):
        pair = ours.streams[name], theirs.streams[name]
        matrices = _warpings(*pair, answers, rates, share) if name == SPECTRUM else ()
        streams[name] = _mixed_stream(*pair, share, answers, matrices)
    durations = _mixed_stream(ours.durations, theirs.durations, share, answers, ())
    phones = sorted({*ours.phones, *theirs.phones})
    learners = [each for name in excitations for each in registry.learners_of(name)]
    defaults = (one.default_excitation, *registry.by_preference(excitations))
    return replace(
        one,
        model=AcousticModel(ours.questions, phones, durations, streams).without_unasked_questions(),
        excitations={name: one.excitations[name] for name in excitations},
        learned={name: one.learned.get(name, {}) for name in learners},
        default_excitation=next(name for name in defaults if name in excitations),
        training_utterances=(one.training_utterances or 0) + (other.training_utterances or 0),
        training_seconds=(one.training_seconds or 0) + (other.training_seconds or 0),
        reading=_with_either_pack(one.reading, other.reading),
        lexicon=other.lexicon | one.lexicon,
        bases=tuple(dict.fromkeys([*lineage(one), *lineage(other)])),
    )


def _with_either_pack(ours: Reading | None, theirs: Reading | None) -> Reading | None:
    """Take the other voice's pack for lack of one, unless its rules would change our phones."""
    if ours and theirs and not ours.pack and not has_sound_rules(theirs.pack):
        return replace(ours, pack=theirs.pack)
    return ours


def _with_common_questions(*models: AcousticModel) -> list[AcousticModel]:
    common = {each.patterns: each for model in models for each in model.questions}
    places = {patterns: at for at, patterns in enumerate(common)}
    numbers = [np.array([places[q.patterns] for q in model.questions], int) for model in models]
    return [m.renumbered([*common.values()], own) for m, own in zip(models, numbers, strict=True)]


def _warpings(
    ours: TiedStream, theirs: TiedStream, answers: Bools, rates: tuple[int, int], share: float
) -> list[Floats]:
    """Return the matrices that take the two spectra to the mix's vocal tract."""
    heard, said = (each.predict(answers).means[:, 0] for each in (ours, theirs))
    size, their_size = heard.shape[1], said.shape[1]
    candidates = normalising.warping_matrices((their_size, size), rates[::-1])
    best = normalising.best_matrix(candidates, said, heard, np.ones(len(heard)))
    factor = normalising.FORMANT_FACTORS[best]
    return [
        normalising.warping_matrix((size, size), (rates[0], rates[0]), factor**-share),
        normalising.warping_matrix((their_size, size), rates[::-1], factor ** (1 - share)),
    ]


def _mixed_stream(
    ours: TiedStream, theirs: TiedStream, share: float, answers: Bools, matrices: Sequence[Floats]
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
    if (spread := ours.global_variance) is None or spread.variance_ratio is None:
        return stream
    # A mean of two varies less than either, and is widened to vary as they do in speech.
    spoken = [*map(_spoken_deviations, (ours, theirs), [answers] * 2, matrices)]
    plain = np.sqrt(np.diag(_covariance(stream, answers)) + 1e-12)
    wanted = np.array([1 - share, share]) @ spoken
    ratio = (wanted / plain).clip(1, _MOST_WIDENING * spread.variance_ratio)
    return replace(stream, global_variance=GlobalVariance(spread.mean, spread.variance, ratio))


def _spoken_deviations(stream: TiedStream, answers: Bools, matrix: Floats) -> Floats:
    if (spread := stream.global_variance) and spread.variance_ratio is not None:
        matrix = spread.variance_ratio[:, None] * matrix
    return np.sqrt(np.diag(matrix.T @ _covariance(stream, answers) @ matrix))


def _covariance(stream: TiedStream, answers: Bools) -> Floats:
    found = stream.predict(answers)
    weights = found.msd_weights[:, 0] + 1e-9
    return np.atleast_2d(np.cov(found.means[:, 0].T, aweights=weights, ddof=0))
