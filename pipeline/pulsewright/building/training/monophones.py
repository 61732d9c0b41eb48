"""Monophones have one model for each phone. Training starts from them."""

import logging
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.training.em import Model
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.building.training.statistics import DURATIONS, Tying, Utterance
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import SPECTRUM

# A phone's first HMM only starts the HSMM, so a few rounds on a few short examples are enough.
_LEAST_EXAMPLES, _MOST_EXAMPLES, _LONGEST_EXAMPLE_FRAMES, _BOOTSTRAP_ROUNDS = 3, 60, 200, 5


def monophone_tying(contexts: Sequence[str], streams: Iterable[str]) -> Tying:
    phones = np.unique([*map(phone_of, contexts)], return_inverse=True)[1][:, None]
    return dict.fromkeys(streams, phones * STATES + np.arange(STATES)) | {DURATIONS: phones}


def first_model(
    corpus: Iterable[Utterance], tying: Tying, floor_share: float, workers: Workers
) -> Model:
    """Fit the first monophones, trusting the boundaries of phones but not those of states."""
    model = Model.fit(corpus, tying, floor_share)
    spectra, durations = model.gaussians[SPECTRUM], model.gaussians[DURATIONS]
    examples = _examples(corpus, tying[DURATIONS][:, 0])
    means = spectra.means.reshape(len(durations.means), STATES, -1)
    variances, floor = spectra.variances.reshape(means.shape), model.spaces[SPECTRUM].floor.ravel()
    for phone in workers.track(sorted(examples), "bootstrapping"):
        fitted = _bootstrap(examples[phone], means[phone], variances[phone])
        means[phone], variances[phone], durations.means[phone] = fitted
        variances[phone] = np.maximum(variances[phone], floor)
    # An even split says nothing of how much a state's length varies; assume as much as it lasts.
    durations.variances[:] += durations.means**2
    return model


def _bootstrap(examples: list[Floats], means: Floats, variances: Floats) -> tuple[Floats, ...]:
    """Fit a left-to-right HMM to examples of one phone, starting from the states of an even split.

    Return the states' means and variances, each as (states, values), and their mean lengths.
    """
    from hmmlearn.hmm import GaussianHMM

    class EndsInLastState(GaussianHMM):  # type: ignore[misc]
        def _compute_log_likelihood(self, frames: Floats) -> Floats:
            densities = super()._compute_log_likelihood(frames)
            densities[-1, :-1] = -np.inf
            return densities

        def _compute_posteriors_log(self, forward: Floats, backward: Floats) -> Floats:
            """hmmlearn's own normalises by scipy, which takes longer than all the rest."""
            chances = np.exp((both := forward + backward) - both.max(axis=1, keepdims=True))
            return chances / chances.sum(axis=1, keepdims=True)

    # It warns that few frames give a degenerate model; the prior on the variances prevents that.
    logging.getLogger("hmmlearn").setLevel(logging.ERROR)
    moves = np.eye(STATES) + np.eye(STATES, k=1)
    hmm = EndsInLastState(STATES, n_iter=_BOOTSTRAP_ROUNDS, params="tmc", init_params="")
    hmm.set_params(covars_prior=variances, covars_weight=2, transmat_prior=1 + moves)
    hmm.startprob_, hmm.transmat_ = np.eye(STATES)[0], moves / moves.sum(axis=1, keepdims=True)
    hmm.means_, hmm.covars_ = means, variances
    frames = np.concatenate(examples, dtype=np.float64).reshape(-1, means.shape[1])
    hmm.fit(frames, lengths := [len(example) for example in examples])
    durations = hmm.predict_proba(frames, lengths).sum(axis=0) / len(examples)
    return hmm.means_, np.diagonal(hmm.covars_, axis1=1, axis2=2), durations


def _examples(corpus: Iterable[Utterance], phones: Ints) -> dict[int, list[Floats]]:
    """Return the spectra of some instances of each phone, from all over the corpus."""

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
        one_in = -(-counts[phone] // _MOST_EXAMPLES)
        if counts[phone] >= _LEAST_EXAMPLES and passed[phone] % one_in == 0:
            margin = min(start, 1)
            observed = with_dynamics(static[start - margin : stop + 1])
            examples[phone].append(observed[margin : margin + stop - start])
        passed[phone] += 1
    return examples
