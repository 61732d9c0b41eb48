"""A first guess at where a text's sentences lie in speech, from how they should sound.

This is cross-language bootstrapping: the English phone models that come
with the program stand in for the phones of any language. They fit too loosely to cut by, but they
need no pauses, and they are right often enough to learn the reader's own models from.
"""

import re
import unicodedata
from collections.abc import Collection, Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.alignment.coarse import sounding, with_slopes
from pulsewright.building.alignment.flatstart import PhoneModels
from pulsewright.building.alignment.lattice import SILENCE
from pulsewright.building.alignment.lengths import Found
from pulsewright.building.alignment.spotting import Chain, Spotter, step_shortfalls
from pulsewright.building.alignment.verification import bundled_phone_models
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.text.words import Word

# The filler's cost, as a share of the shortfall of an average phone state. On four voices, clean
# and in a bad room, a wrong text had 0.39 to 0.46 of that, and the right one 0.26 to 0.39.
_FILLER_SHARE = 0.39
# These models also find sentences that are not there, so only a good fit ends the search.
_LEAST_FOUND_SHARE = 0.8
_ANY_SOUND = "ax"
# One step in this many is sample enough, since a phone lasts about as long.
_STEPS_PER_PHONE = 8


def english_stand_ins(phones: Collection[str], alphabet: Alphabet) -> dict[str, list[str]]:
    """Return the English phones that sound most like each phone, if its sound can be guessed."""
    english = bundled_phone_models().first
    nearest = nearest_phones(phones, alphabet, english, "arpabet")
    latin = nearest_phones("abcdefghijklmnopqrstuvwxyzšč", "letters", english, "arpabet")
    return {
        phone: [nearest[phone]] if phone in nearest else [latin[c] for c in _romanised(phone[0])]
        for phone in phones
    }


def _romanised(letter: str) -> str:
    """Guess the sound of a letter of any script from its name, such as ARABIC LETTER SEEN."""
    name = unicodedata.name(letter, "").split(" WITH ")[0]
    sound = re.sub(r"[^a-z]", "", name.split(" ")[-1].lower()).replace("sh", "š").replace("ch", "č")
    if re.search("SYLLAB|HIRAGANA LETTER|KATAKANA LETTER", name):
        return re.sub(r"(.)\1", r"\1", sound)
    return sound[:1] if re.search("LETTER|VOWEL|CHARACTER|SEONG", name) else ""


def by_sounds(
    cepstra: Floats, sentences: Sequence[Sequence[Word]], stand_ins: dict[str, list[str]]
) -> list[Found]:
    """Spot the sentences with the English models. Speech and sentences may each be passed over."""
    speech = with_slopes(cepstra)[sounding(cepstra)]
    models = _scaled_to(speech)
    some = (speech[::_STEPS_PER_PHONE] - models.mean) / models.deviation
    cost = _FILLER_SHARE * float(step_shortfalls(models.mixtures.scores(some).max(axis=1)).mean())

    def sounds(word: Word) -> list[str]:
        return [each for phone in word.phones for each in stand_ins[phone]] or [_ANY_SOUND]

    chains = [Chain.of(words, models, sounds) for words in sentences]
    spotter = Spotter(chains, models, cost, _LEAST_FOUND_SHARE)
    return [*spotter.spot(lambda start, stop: cepstra[start:stop], len(cepstra))]


def _scaled_to(speech: Floats) -> PhoneModels:
    """Give the English models the mean and the variance that these features of speech have.

    That takes out much of the difference that the voice, the microphone and the room make.
    """
    models = bundled_phone_models()
    mixtures, phones = models.mixtures, np.s_[:, SILENCE + 1 :]
    weights = mixtures.counts[phones].ravel()
    means, variances = (
        each[phones].reshape(len(weights), -1) for each in (mixtures.means, mixtures.variances)
    )
    mean = np.average(means, axis=0, weights=weights)
    variance = np.average(variances + (means - mean) ** 2, axis=0, weights=weights)
    deviation = speech.std(axis=0) / np.sqrt(variance) + 1e-6
    return models._replace(mean=speech.mean(axis=0) - mean * deviation, deviation=deviation)
