"""A base voice is fitted to a corpus's phones and rate, and its tied HSMMs align that corpus.

Their means take one linear transform (MLLR; Leggetter and Woodland 1995). What that leaves is added
by structural MAP (Shinoda and Lee 2001), in which each node of a tree is its children's prior.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.building.training import statistics
from pulsewright.building.training.adaptation.normalising import fitted_warping, warping_matrix
from pulsewright.building.training.em import Model
from pulsewright.building.training.statistics import DURATIONS, Space, Tying, Utterance
from pulsewright.speaking.labels.articulation import nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.questions import rephrased
from pulsewright.speaking.model.acoustic import AcousticModel, Gaussians, TiedStream
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.pronunciation.heard import alphabet_of
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice

_LEAST_SHARE = 0.9  # This share of the corpus's spoken phones must have a stand-in.
_LEAST_SECONDS_TO_COMPARE = 120  # A smaller corpus has something to gain from any base.
# The priors weigh as much as this many frames. Durations count phones, of which there are fewer.
_TRANSFORM_PRIOR, _NODE_PRIOR, _PHONES_PER_FRAME = 500, 100, 0.1
_TINY = 1e-9


class BaseStream(NamedTuple):
    """This stream of the base is adapted into a stream of the new voice."""

    stream: TiedStream
    matrix: Floats  # This maps it to the new stream's dimensions, and changes it no further.
    rates: tuple[int, int] | None = None  # A spectrum has the base's sample rate and the new one.


class Base(NamedTuple):
    model: AcousticModel  # Its questions are about the corpus's phones.
    sample_rate: int

    def stream_for(self, name: str, dimensions: int, sample_rate: int) -> BaseStream:
        """Return the stream to adapt into `name`, or the spectrum if the base has no such one."""
        if name == DURATIONS:
            return BaseStream(self.model.durations, np.eye(dimensions))
        own = self.model.dimensions
        if name == SPECTRUM:
            sizes, rates = (own[name], dimensions), (self.sample_rate, sample_rate)
            return BaseStream(self.model.streams[name], warping_matrix(sizes, rates, 1), rates)
        if own.get(name) == dimensions:
            return BaseStream(self.model.streams[name], np.eye(dimensions))
        return BaseStream(self.model.streams[SPECTRUM], np.zeros((own[SPECTRUM], dimensions)))


def require_larger(base: VoiceData, name: object, corpus_seconds: float) -> None:
    """Refuse a base with far less speech than the corpus, which would make the voice worse."""
    seconds = base.training_seconds or 0
    if not base.bases and corpus_seconds > max(_LEAST_SECONDS_TO_COMPARE, 2 * seconds):
        raise InputError(
            f"{name}: cannot help with this corpus, because it learned from {seconds / 60:.1f} "
            f"minutes of speech, and the corpus has {corpus_seconds / 60:.1f}. Use --base none."
        )


def open_base(path: Path, phones: Counter[str], reading: Reading | None) -> Base:
    """Read a base, and rephrase its questions for the corpus's `phones`, given with their counts.

    Raise `InputError` if too few of those phones are like any of the base's.
    """
    voice = read_voice(path)
    known = voice.model.phones
    alphabets = alphabet_of(reading, phones), alphabet_of(voice.reading, known)
    wanted = {*phones, *(known if alphabets[0] == alphabets[1] else ())}
    stand_ins = nearest_phones(sorted(wanted), alphabets[0], known, alphabets[1])
    spoken = Counter({phone: n for phone, n in phones.items() if not is_silence(phone)})
    strange = [phone for phone, _ in spoken.most_common() if phone not in stand_ins]
    if sum(spoken[phone] for phone in strange) > (1 - _LEAST_SHARE) * spoken.total():
        raise InputError(
            f"{path}: cannot help with this corpus, because nothing tells which of its sounds are "
            f"like the corpus's {' '.join(strange[:8])}. Use --base none, or give both "
            "voices phones of the IPA, as with --set text.front_end=espeak."
        )
    questions = rephrased(voice.model.questions, known, stand_ins)
    return Base(replace(voice.model, questions=questions, phones=[*stand_ins]), voice.sample_rate)


class Adapter(NamedTuple):
    priors: Mapping[str, BaseStream]
    floor_share: float

    def model(self, corpus: Iterable[Utterance], tying: Tying, *, by_state: bool) -> Model:
        """Adapt the base's HSMMs. Without `by_state`, one transform moves all states alike."""
        gaussians, spaces = {}, {}
        for name, seen in statistics.tally(corpus, tying).items():
            prior, unit = self.priors[name], _PHONES_PER_FRAME if name == DURATIONS else 1
            rows = np.pad(seen, ((0, prior.stream.trees.leaf_count - len(seen)), (0, 0)))
            spaces[name] = Space.of(name, rows, self.floor_share)
            gaussians[name] = _adapted(prior, rows, spaces[name], unit, by_state=by_state)
        return Model(gaussians, spaces, [])


def _adapted(
    prior: BaseStream, rows: Floats, space: Space, unit: float, *, by_state: bool
) -> Gaussians:
    stream, matrix, rates = prior
    occupancy, counts, sums, squares = statistics.row_parts(rows, len(space.means))
    if rates:
        heard = sums[:, 0] / (counts[:, :1] + _TINY)
        matrix = fitted_warping(rates, stream.leaves.means[:, 0], heard, counts[:, 0])
    means, variances = stream.leaves.means @ matrix, stream.leaves.variances @ matrix**2
    # The base may have fewer cepstra than the speaker.
    variances = np.where(matrix.any(axis=0), variances, space.variances)
    for w, frames in enumerate(counts.T):
        own = means[:, w]
        # A pause's length says nothing of a phone's, so each leaf counts by its precision.
        precision = 1 / np.exp(np.log(variances[:, w]).mean(axis=1))
        precision *= (frames.sum() + _TINY) / (frames @ precision + _TINY)
        own[:] = _transformed(own, frames * precision, sums[:, w] * precision[:, None], unit)
        if by_state:
            left = sums[:, w] - frames[:, None] * own
            own += stream.trees.borrowed_means(left, frames, unit * _NODE_PRIOR)
        scatter = squares[:, w] - 2 * own * sums[:, w] + frames[:, None] * own**2
        variances[:, w] *= ((scatter / variances[:, w]).sum(axis=0) + 1) / (frames.sum() + 1)
    chances = stream.leaves.msd_weights.astype(np.float64)
    if space.multi_space:
        left = counts - occupancy[:, None] * chances
        shifts = stream.trees.borrowed_means(left, occupancy, _NODE_PRIOR)
        chances = (chances + shifts).clip(0.02, 0.98)
    return Gaussians(means, np.maximum(variances, space.floor), chances)


def _transformed(means: Floats, counts: Floats, sums: Floats, unit: float) -> Floats:
    """Transform the means to fit the `sums`, with a ridge that favours a mere shift."""
    total = counts.sum() + _TINY
    centred = means - counts @ means / total
    standard = centred / np.sqrt(counts @ centred**2 / total + _TINY)
    gram = (standard.T * counts) @ standard + unit * _TRANSFORM_PRIOR * np.eye(means.shape[1])
    change = np.linalg.solve(gram, standard.T @ (sums - counts[:, None] * centred))
    return centred + standard @ change + sums.sum(axis=0) / total
