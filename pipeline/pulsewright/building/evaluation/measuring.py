"""Score several systems against the same recordings, all in the same way."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.pitch import ANY_SPEAKER, PitchRange, speaker_range
from pulsewright.building.corpus.acoustics.endpoints import RATE, span_slice, speech_span
from pulsewright.building.corpus.findings import some_of
from pulsewright.building.evaluation.audio import System, audible_span, file_digests, levelled
from pulsewright.building.evaluation.builds import Source, stored_scores
from pulsewright.building.evaluation.differences import FEWEST_SENTENCES
from pulsewright.building.evaluation.distances import Analyser, distances
from pulsewright.building.evaluation.scores import LONGEST_SECONDS, BySentence, scores_digest
from pulsewright.dsp.resampling import resample

_SHORTEST_SECONDS = 0.2  # This allows a syllable.
_LENGTHS = f"{_SHORTEST_SECONDS} to {LONGEST_SECONDS} s"
# The resampler leaves this much of a band untouched. If only some systems lost the rest, they
# would seem further from the recordings for that alone.
_SHARE_OF_RATE = 0.9
_SENTENCES_FOR_RANGE = 20  # A minute of speech shows a speaker's range.


class Measurements(NamedTuple):
    by_system: Mapping[str, BySentence]
    analyser: Analyser
    remarks: list[str]


def measure(
    sources: Mapping[str, Source], recordings: System, sentences: Sequence[str], workers: Workers
) -> Measurements:
    if stored := _stored(sources, recordings, sentences):
        return stored
    systems = {name: each.samples for name, each in sources.items()}
    everything = {**systems, "the recordings": recordings}
    rates, misfits = _survey(everything, sentences, workers)
    sentences = [each for each in sentences if each not in misfits]
    if len(sentences) < FEWEST_SENTENCES:
        raise InputError(f"{next(iter(misfits.values()))}. Give sentences of {_LENGTHS}.")
    lowest = min(rates, key=lambda name: min(rates[name]))
    rate, remarks = min(rates[lowest]), []
    if misfits:
        remarks.append(f"Left out for all systems, not lasting {_LENGTHS}: {some_of(misfits)}.")
    if len(set().union(*rates.values())) > 1:
        remarks.append(
            f"The sample rates differ, and the lowest is {rate} Hz, in {lowest}. So all are "
            f"measured up to {_SHARE_OF_RATE * rate / 2:.0f} Hz."
        )
        rate = round(_SHARE_OF_RATE * rate)

    def recorded(sentence: str) -> Signal:
        samples = resample(*recordings[sentence].read(), rate)
        without_noises = span_slice(speech_span(resample(samples, rate, RATE)), rate)
        return _prepared(samples[without_noises], rate)

    limits = speaker_range(map(recorded, sentences[:_SENTENCES_FOR_RANGE]), rate)
    analyser = Analyser(rate, limits or ANY_SPEAKER, "rapt")
    found: dict[str, dict[str, dict[str, float]]] = {name: {} for name in systems}
    # RAPT keeps its state in C globals, so sentences cannot be given to threads.
    for sentence in workers.track(sentences, "scoring"):
        natural = analyser(recorded(sentence))
        for name, system in systems.items():
            spoken = _prepared(resample(*system[sentence].read(), rate), rate)
            found[name][sentence] = distances(natural, analyser(spoken))
    return Measurements(found, analyser, remarks)


def _stored(
    sources: Mapping[str, Source], recordings: System, sentences: Sequence[str]
) -> Measurements | None:
    """Return the builds' own scores, if all were measured alike and from these very files."""
    if not all(each.build for each in sources.values()):
        return None
    documents = {each.build: stored_scores(each.build) for each in sources.values() if each.build}
    natural = file_digests(recordings)
    analysis, found = next(iter(documents.values())).get("analysis"), {}
    for name, (samples, _, build, own_name) in sources.items():
        assert build is not None
        try:
            scores = documents[build]["by_sentence"][own_name]
            wanted = scores_digest(scores, file_digests(samples), natural, analysis)
            if documents[build]["digests"][own_name] != wanted:
                return None
        except (LookupError, TypeError):
            return None
        found[name] = {key: scores[key] for key in sentences if key in scores}
    if not analysis or min(map(len, found.values())) < FEWEST_SENTENCES:
        return None
    limits = PitchRange(*analysis["limits"])
    return Measurements(found, Analyser(**analysis | {"limits": limits}), [])


def _survey(
    systems: Mapping[str, System], sentences: Sequence[str], workers: Workers
) -> tuple[dict[str, set[int]], dict[str, str]]:
    """Return each system's sample rates, and why each sentence of a wrong length has it."""
    rates: dict[str, set[int]] = {name: set() for name in systems}
    misfits = {}
    for sentence in workers.track(sentences, "reading"):
        for name, system in systems.items():
            samples, rate = system[sentence].read()
            rates[name].add(rate)
            if not _SHORTEST_SECONDS <= (seconds := len(samples) / rate) <= LONGEST_SECONDS:
                misfits[sentence] = f"{system[sentence].origin}: lasts {seconds:.2f} s"
    return rates, misfits


def _prepared(samples: Signal, rate: int) -> Signal:
    """Even out the level, and cut the outer silences, which time warping may pair with speech."""
    return levelled(samples, rate)[audible_span(samples, rate)]
