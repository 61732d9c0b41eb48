"""Two first guesses say where a text's sentences lie in speech, before any model is learned.

Neither is good enough to cut by, but each is right often enough to learn the reader's models from.
"""

import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, offsets, runs
from pulsewright.building.alignment.cepstra import Filterbank, with_slopes
from pulsewright.building.alignment.lattice import SILENCE
from pulsewright.building.alignment.models import PhoneModels, bundled_phone_models
from pulsewright.building.alignment.spotting import Found, Spotter, step_gaps
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.text.words import Word

# The filler costs this share of the likelihood gap of an average phone state. On four voices, clean
# and in a bad room, a wrong text had 0.39 to 0.46 of that, and the right one 0.26 to 0.39.
_FILLER_SHARE = 0.39
# The English models also find sentences that are not there, so only a good fit ends the search.
_LEAST_FOUND_SHARE = 0.8
_STEPS_PER_PHONE = 8  # One step in so many is sample enough, since a phone lasts about as long.
_PACES = np.geomspace(4, 16, 19)  # From half of that to twice it, these cover any reader.
# These costs, in natural logs, make stray speech and skipped text rare but possible.
_STRAY_COST, _SKIP_COST, _SKIP_COST_EACH = 2.5, 5.0, 0.02
_MOST_RUNS = 12  # Hardly a sentence has more runs of speech between its pauses.


class Sample(NamedTuple):
    """A sample is the start of a recording, with the part of the text that it may read."""

    recording: Filterbank
    speech: Bools
    sentences: Sequence[Sequence[Word]]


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


def by_sounds(stand_ins: dict[str, list[str]], sample: Sample) -> list[Found]:
    """Spot the sentences with the bundled English models (cross-language bootstrapping)."""
    speech = with_slopes(sample.recording.cepstra(0, len(sample.speech)))[sample.speech]
    models = _scaled_to(speech)
    some = (speech[::_STEPS_PER_PHONE] - models.mean) / models.deviation
    cost = _FILLER_SHARE * float(step_gaps(models.mixtures.scores(some)).mean())

    def sounds(word: Word) -> list[str]:
        return [each for phone in word.phones for each in stand_ins[phone]] or ["ax"]

    spotter = Spotter(sample.sentences, models, cost, _LEAST_FOUND_SHARE, sounds)
    return spotter.spot(sample.recording)


def _scaled_to(speech: Floats) -> PhoneModels:
    """Give the English models the mean and the variance of this voice, microphone and room."""
    models, phones = bundled_phone_models(), np.s_[:, SILENCE + 1 :]
    weights = models.mixtures.counts[phones].ravel()
    means = models.mixtures.means[phones].reshape(len(weights), -1)
    variances = models.mixtures.variances[phones].reshape(len(weights), -1)
    mean = np.average(means, axis=0, weights=weights)
    variance = np.average(variances + (means - mean) ** 2, axis=0, weights=weights)
    deviation = speech.std(axis=0) / np.sqrt(variance) + 1e-6
    return models._replace(mean=speech.mean(axis=0) - mean * deviation, deviation=deviation)


def by_lengths(sample: Sample) -> list[Found]:
    """Match sentences to the stretches between pauses, at whichever speaking rate fits best.

    This is Gale and Church's (1993) alignment of translations, with seconds on one side.
    """
    phone_counts = np.array([sum(len(word.phones) for word in each) for each in sample.sentences])
    return max(_at_pace(sample.speech, phone_counts, pace) for pace in _PACES)[1]


def _at_pace(speech: Bools, phone_counts: Ints, pace: float) -> tuple[float, list[Found]]:
    """Return the best log likelihood ratio against pauses that fall at random, and its cut."""
    starts, stops = np.array(runs(speech)).T
    spoken, expected = offsets(stops - starts), pace * phone_counts
    pauses = np.log(np.append(starts[1:] - stops[:-1], len(speech)))
    # As many of the longest pauses as there are sentences are likely to end one.
    share = np.clip(spoken[-1] / expected.mean() / len(pauses), 0.02, 0.98)
    ending = 1 / (1 + np.exp(3 * (np.quantile(pauses, 1 - share) - pauses)))
    ending = (0.7 * ending + 0.3 * share).clip(0.02, 0.98)
    passed = np.r_[0, np.cumsum(np.log(1 - ending) + (stops - starts) / expected.mean())]
    ends = passed[1:] + np.log(ending / (1 - ending) / share * spoken[-1] / len(pauses))
    logs, variances = np.log(expected), 0.08**2 + 0.3 / phone_counts

    # Tables are (runs so far, sentences so far). Only `best` allows for a skip at the end.
    skips = _SKIP_COST_EACH * np.arange(len(expected) + 1)
    heard, best = np.full((2, len(spoken), len(skips)), -np.inf)
    taken = np.zeros(best.shape, int)  # The last sentence takes so many runs, and stray speech 0.
    heard[0, 0], best[0] = 0, np.where(skips > 0, -_SKIP_COST - skips, 0)
    for stop in range(1, len(spoken)):
        firsts = np.arange(stop)[::-1][:_MOST_RUNS]
        lengths = np.log(spoken[stop] - spoken[firsts, None])
        fits = -((lengths - logs) ** 2 / variances + np.log(2 * np.pi * variances)) / 2 - lengths
        ways = np.full((1 + len(firsts), len(skips)), -np.inf)
        ways[0] = best[stop - 1] - _STRAY_COST
        ways[1:, 1:] = best[firsts, :-1] + fits + ends[stop - 1] - passed[firsts, None]
        heard[stop], taken[stop] = ways.max(axis=0), ways.argmax(axis=0)
        skipped = np.maximum.accumulate(heard[stop] + skips) - skips - _SKIP_COST
        best[stop] = np.maximum(heard[stop], skipped)
    found, stop, count = [], len(pauses), int(best[-1].argmax())
    while stop > 0:
        if best[stop, count] > heard[stop, count]:
            count = int((heard[stop] + skips)[:count].argmax())
        if size := taken[stop, count]:
            count -= 1
            found.append(Found(count, int(starts[stop - size]), int(stops[stop - 1])))
        stop -= max(size, 1)
    return best[-1].max(), found[::-1]
