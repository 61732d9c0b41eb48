"""Classes of phones that sound alike, for a language that has no phone table."""

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.cluster.hierarchy import linkage

from pulsewright.base.arrays import Floats
from pulsewright.building.training.data import Utterance
from pulsewright.building.training.em import Model
from pulsewright.building.training.monophones import monophone_tying
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.words import looks_like_vowel

_CEPSTRA = 13
# How a phone starts matters to the one before it, and how it ends to the one after.
_VIEWS = {"whole": slice(0, STATES), "onset": slice(0, 2), "offset": slice(STATES - 2, STATES)}


def learn_classes(
    corpus: Iterable[Utterance], contexts: Sequence[str]
) -> dict[str, tuple[str, ...]]:
    """Every cluster that Ward's method forms from the phones' mean spectra; voicing; vowels."""
    names = np.unique([*map(phone_of, contexts)])
    spoken = [not is_silence(name) for name in names]
    phones: list[str] = names[spoken].tolist()
    if len(phones) < 3:
        return {}

    streams = {SPECTRUM, PITCH}.intersection(next(iter(corpus)).streams)
    model = Model.fit(corpus, monophone_tying(contexts, streams), 0.01)

    def means(stream: str) -> tuple[Floats, Floats]:
        fitted = model.gaussians[stream]
        shape = (len(names), STATES, -1)
        return fitted.means[:, 0].reshape(shape)[spoken], fitted.msd_weights.reshape(shape)[spoken]

    spectra = means(SPECTRUM)[0][:, :, :_CEPSTRA]
    classes: dict[tuple[str, ...], str] = {}
    # Without its level, a sound's shape tells more of where in the mouth it is made.
    for kind, values in (("sound", spectra), ("shape", spectra[:, :, 2:])):
        for view, states in _VIEWS.items():
            for number, members in enumerate(_clusters(values[:, states].reshape(len(phones), -1))):
                classes.setdefault(tuple(phones[at] for at in members), f"{view}-{kind}{number}")
    if PITCH in streams:
        voiced = means(PITCH)[1][:, 1:-1, 0].mean(axis=1) > 0.5
        classes.setdefault(tuple(np.array(phones)[voiced].tolist()), "voiced")
        classes.setdefault(tuple(np.array(phones)[~voiced].tolist()), "voiceless")
    classes.setdefault(tuple(filter(looks_like_vowel, phones)), "vowel")
    classes.setdefault(tuple(p for p in phones if not looks_like_vowel(p)), "consonant")
    return {name: members for members, name in classes.items() if len(members) > 1}


def _clusters(points: Floats) -> list[list[int]]:
    groups = [[at] for at in range(len(points))]
    for one, other in linkage(points, "ward")[:, :2].astype(int):
        groups.append(sorted(groups[one] + groups[other]))
    return groups[len(points) :]
