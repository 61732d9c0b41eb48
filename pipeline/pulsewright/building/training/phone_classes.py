"""A language without a phone table gets classes of phones from how its monophones sound."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from pulsewright.building.training.em import Model
from pulsewright.building.training.monophones import monophone_tying
from pulsewright.building.training.statistics import Utterance
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.words import looks_like_vowel

_CEPSTRA = 13  # Speech recognisers tell phones apart by this many.
# How a phone starts matters to the one before it, and how it ends to the one after.
_VIEWS = {"whole": slice(0, STATES), "onset": slice(0, 2), "offset": slice(STATES - 2, STATES)}


def learn_classes(
    corpus: Iterable[Utterance], contexts: Sequence[str]
) -> dict[str, tuple[str, ...]]:
    """Group the phones by Ward's clustering of their spectra, by voicing, and into vowels."""
    from scipy.cluster.hierarchy import linkage  # It is slow to import, and seldom needed.

    names = np.unique([*map(phone_of, contexts)])
    spoken = [not is_silence(name) for name in names]
    if len(phones := names[spoken]) < 3:
        return {}
    streams = {SPECTRUM, PITCH}.intersection(next(iter(corpus)).streams)
    fitted = Model.fit(corpus, monophone_tying(contexts, streams), 0.01).gaussians
    spectra = fitted[SPECTRUM].means[:, 0, :_CEPSTRA].reshape(len(names), STATES, -1)[spoken]
    found: dict[str, Any] = {}
    # Without its level, a sound's shape tells more of where in the mouth it is made.
    for kind, values in (("sound", spectra), ("shape", spectra[:, :, 2:])):
        for view, states in _VIEWS.items():
            groups = [[at] for at in range(len(phones))]
            merges = linkage(values[:, states].reshape(len(phones), -1), "ward")[:, :2].astype(int)
            for number, (one, other) in enumerate(merges):
                groups.append(sorted(groups[one] + groups[other]))
                found[f"{view}-{kind}{number}"] = groups[-1]
    if PITCH in streams:
        chances = fitted[PITCH].msd_weights[:, 0].reshape(-1, STATES)[spoken]
        voiced = chances[:, 1:-1].mean(axis=1) > 0.5
        found |= {"voiced": voiced, "voiceless": ~voiced}
    is_vowel = np.array([*map(looks_like_vowel, phones.tolist())], dtype=bool)
    first_names: dict[tuple[str, ...], str] = {}
    for name, chosen in (found | {"vowel": is_vowel, "consonant": ~is_vowel}).items():
        first_names.setdefault(tuple(phones[chosen].tolist()), name)
    return {name: members for members, name in first_names.items() if len(members) > 1}
