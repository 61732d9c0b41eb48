"""Monophone initialisation: one model for each phone, whatever its context."""

import logging
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.training.data import DURATIONS, Tying, Utterance
from pulsewright.building.training.em import Model
from pulsewright.building.training.statistics_kernels import with_dynamics
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import SPECTRUM

_EXAMPLES = 60
_LEAST_EXAMPLES = 3
_BOOTSTRAP_ROUNDS = 5
_LONGEST_EXAMPLE_FRAMES = 200


def monophone_tying(contexts: Sequence[str], streams: Iterable[str]) -> Tying:
    phones = np.unique([*map(phone_of, contexts)], return_inverse=True)[1][:, None]
    return dict.fromkeys(streams, phones * STATES + np.arange(STATES)) | {DURATIONS: phones}


def first_model(
    corpus: Iterable[Utterance], tying: Tying, floor_share: float, workers: Workers
) -> Model:
    """From state boundaries of which only the phones' are trusted."""
    model = Model.fit(corpus, tying, floor_share)
    spectra, durations = model.gaussians[SPECTRUM], model.gaussians[DURATIONS]
    examples = _examples(corpus, tying[DURATIONS][:, 0])
    for phone in workers.track(sorted(examples), "bootstrapping"):
        states = phone * STATES + np.arange(STATES)
        fitted, durations.means[phone] = bootstrap(examples[phone], spectra[states])
        spectra.means[states] = fitted.means
        spectra.variances[states] = np.maximum(fitted.variances, model.spaces[SPECTRUM].floor)
    # An even split says nothing of how much a state's length varies; assume as much as it lasts.
    durations.variances[:] += durations.means**2
    return model


def bootstrap(examples: list[Floats], even: Gaussians) -> tuple[Gaussians, Floats]:
    """Fit a left-to-right HMM to examples (frames, windows, dimensions) of one phone.

    It starts from the Gaussians of an `even` split. Returns the states and their mean lengths.
    """
    from hmmlearn.hmm import GaussianHMM

    class EndsInLastState(GaussianHMM):  # type: ignore[misc]
        def _compute_log_likelihood(self, frames: Floats) -> Floats:
            densities = super()._compute_log_likelihood(frames)
            densities[-1, :-1] = -np.inf
            return densities

    # It warns that few frames give a degenerate model; the prior on the variances prevents that.
    logging.getLogger("hmmlearn").setLevel(logging.ERROR)
    variances = even.variances.reshape(STATES, -1)
    hmm = EndsInLastState(
        STATES,
        covars_prior=variances,
        covars_weight=2,
        transmat_prior=1 + np.eye(STATES) + np.eye(STATES, k=1),
        n_iter=_BOOTSTRAP_ROUNDS,
        params="tmc",
        init_params="",
    )
    hmm.startprob_ = np.eye(STATES)[0]
    hmm.transmat_ = (np.eye(STATES) + np.eye(STATES, k=1)) / 2
    hmm.transmat_[-1, -1] = 1
    hmm.means_, hmm.covars_ = even.means.reshape(STATES, -1), variances
    frames = np.concatenate(examples, dtype=np.float64).reshape(-1, variances.shape[1])
    lengths = [len(example) for example in examples]
    hmm.fit(frames, lengths)
    fitted = Gaussians(
        hmm.means_.reshape(even.means.shape),
        np.diagonal(hmm.covars_, axis1=1, axis2=2).reshape(even.means.shape),
        even.msd_weights,
    )
    return fitted, hmm.predict_proba(frames, lengths).sum(axis=0) / len(examples)


def _examples(corpus: Iterable[Utterance], phones: Ints) -> dict[int, list[Floats]]:
    """The spectra of some instances of each phone that has enough, from all over the corpus."""

    def instances() -> Iterator[tuple[int, Floats, int, int]]:
        for utterance in corpus:
            edges, static = utterance.boundaries[::STATES].tolist(), utterance.streams[SPECTRUM]
            own = phones[utterance.labels].tolist()
            for phone, start, stop in zip(own, edges, edges[1:], strict=False):
                if stop - start <= _LONGEST_EXAMPLE_FRAMES:
                    yield phone, static, start, stop

    counts, passed = Counter(phone for phone, *_ in instances()), Counter[int]()
    examples = defaultdict(list)
    for phone, static, start, stop in instances():
        if counts[phone] >= _LEAST_EXAMPLES and passed[phone] % -(-counts[phone] // _EXAMPLES) == 0:
            margin = min(start, 1)
            observed = with_dynamics(static[start - margin : stop + 1])
            examples[phone].append(observed[margin : margin + stop - start])
        passed[phone] += 1
    return examples
