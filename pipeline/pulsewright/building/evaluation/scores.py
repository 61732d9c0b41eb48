"""Summarise each system's scores for scores.json, which docs/report.md describes."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pulsewright.base.digest import digest
from pulsewright.base.version import VERSION
from pulsewright.building.reporting.estimates import Estimate

FORMAT = 1
LONGEST_SECONDS = 60  # Time warping needs memory for every pair of frames.
_UNALIGNED = "no recording could be aligned with its labels"
# These are measured with the voice itself, and not from its samples.
_OF_THE_VOICE = ("duration_error_ms", "segmental_snr_db")

BySentence = Mapping[str, Mapping[str, float]]


class Score(NamedTuple):
    title: str
    unit: str
    decimals: int
    why_missing: str = ""
    least: float = 0
    ideal: float = 0  # The recording itself would score this.


SCORES = {
    "mcd_db": Score("Mel-cepstral distortion", "dB", 2),
    "f0_error_cents": Score("F0 error", "cents", 0, "no frame is voiced in both"),
    "voicing_error_percent": Score("Voicing error", "%", 1),
    "duration_error_ms": Score("Duration error", "ms", 1, _UNALIGNED),
    "variance_ratio": Score(
        "Variance ratio", "1 is natural", 2, "the spectrum does not vary", ideal=1
    ),
    "segmental_snr_db": Score("Segmental SNR", "dB", 2, _UNALIGNED, -math.inf, math.inf),
}


def scores_document(
    measured: Mapping[str, BySentence],
    waveform_matching: Sequence[str],
    copies: Sequence[str] = (),
) -> dict[str, Any]:
    """Return the scores' part of scores.json. `measured` goes by system and then by sentence."""

    def why_missing(system: str, score: str) -> str:
        if system in copies and score in _OF_THE_VOICE:
            return "copy synthesis does not have this score"
        if score == "segmental_snr_db" and system not in waveform_matching:
            return "this excitation does not try to match the waveform"
        if not measured[system]:
            return f"no sentence of up to {LONGEST_SECONDS} s was held out"
        return SCORES[score].why_missing

    systems = {
        system: {score: _summary(sentences, score, why_missing(system, score)) for score in SCORES}
        for system, sentences in measured.items()
    }
    return {"format": FORMAT, "excitations": systems, "by_sentence": measured}


def summaries(measured: Mapping[str, BySentence]) -> dict[str, dict[str, dict[str, Any]]]:
    """Summarise, for each system, those scores that any of the systems has."""
    found = {score for system in measured.values() for each in system.values() for score in each}
    why_missing = "this system does not have this score"
    return {
        system: {key: _summary(sentences, key, why_missing) for key in SCORES if key in found}
        for system, sentences in measured.items()
    }


def scores_digest(
    scores: BySentence, samples: Mapping[str, str], recordings: Mapping[str, str], analysis: object
) -> str:
    """Bind a system's scores to the digests of its files and to the way they were measured."""
    natural = {name: recordings.get(name) for name in samples}
    return digest([VERSION, scores, samples, natural, analysis])


def _summary(sentences: BySentence, score: str, why_missing: str) -> dict[str, Any]:
    if not (values := [each[score] for each in sentences.values() if score in each]):
        return {"mean": None, "interval": None, "sentences": 0, "note": why_missing}
    mean, interval, count = Estimate.of(values, SCORES[score].least)
    note = None if interval else "one sentence gives no interval"
    return {"mean": mean, "interval": interval, "sentences": count, "note": note}
