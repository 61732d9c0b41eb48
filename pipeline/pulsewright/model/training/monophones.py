"""The first models: one for each phone, whatever its context."""

import logging
from collections import defaultdict

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.features.names import SPECTRUM
from pulsewright.labels.context import phone_of
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.states import STATES, with_dynamics
from pulsewright.model.training.data import DURATIONS
from pulsewright.model.training.estimation import Alignment, Estimator

_EXAMPLES = 60
_LEAST_EXAMPLES = 3
_BOOTSTRAP_ROUNDS = 5
_LONGEST_EXAMPLE_FRAMES = 200


def align_monophones(estimator: Estimator, boundaries: list[Ints], rounds: int) -> Alignment:
    """Align the corpus, starting from state boundaries of which only the phones' are trusted."""
    names = [phone_of(context) for context in estimator.data.contexts]
    phones = np.unique(names, return_inverse=True)[1][:, None]
    tying = dict.fromkeys(estimator.weights, phones * STATES + np.arange(STATES))
    tying[DURATIONS] = phones
    start = Alignment.certain(boundaries)

    spaces = estimator.spaces(tying, start)
    initial = estimator.maximise(tying, start.occupancies, spaces)
    examples = _examples(estimator, phones[:, 0], boundaries)
    for phone in estimator.workers.track(sorted(examples), "bootstrapping"):
        states = phone * STATES + np.arange(STATES)
        spectra, lengths = bootstrap(examples[phone], initial[SPECTRUM][states])
        initial[SPECTRUM].means[states] = spectra.means
        initial[SPECTRUM].variances[states] = np.maximum(spectra.variances, spaces[SPECTRUM].floor)
        initial[DURATIONS].means[phone] = lengths
    # An even split says nothing of how much a state's length varies; assume as much as it lasts.
    initial[DURATIONS].variances[:] += initial[DURATIONS].means ** 2
    return estimator.reestimate(tying, start, rounds, initial)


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
        even.presence,
    )
    return fitted, hmm.predict_proba(frames, lengths).sum(axis=0) / len(examples)


def _examples(
    estimator: Estimator, phones: Ints, boundaries: list[Ints]
) -> dict[int, list[Floats]]:
    """The spectra of some instances of each phone that has enough, from all over the corpus."""
    data = estimator.data
    spans: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for index, (labels, edges) in enumerate(zip(data.context_indices, boundaries, strict=True)):
        for phone, start, stop in zip(
            phones[labels], edges[::STATES], edges[STATES::STATES], strict=False
        ):
            if stop - start <= _LONGEST_EXAMPLE_FRAMES:
                spans[int(phone)].append((index, start, stop))

    def observe(index: int, start: int, stop: int) -> Floats:
        margin = min(start, 1)
        static = data.utterances[index].streams[SPECTRUM][start - margin : stop + 1]
        return with_dynamics(static)[margin : margin + stop - start]

    return {
        phone: [observe(*span) for span in found[:: -(-len(found) // _EXAMPLES)]]
        for phone, found in spans.items()
        if len(found) >= _LEAST_EXAMPLES
    }
