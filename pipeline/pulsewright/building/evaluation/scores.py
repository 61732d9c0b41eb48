"""Summarise each excitation's scores for scores.json, which docs/report.md describes."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pulsewright.building.reporting.estimates import Estimate

FORMAT = 1
LONGEST_SECONDS = 60  # Time warping needs memory for every pair of frames.
_UNALIGNED = "no recording could be aligned with its labels"

BySentence = Mapping[str, Mapping[str, float]]


class Score(NamedTuple):
    title: str
    unit: str
    decimals: int
    why_missing: str = ""
    least: float = 0


SCORES = {
    "mcd_db": Score("Mel-cepstral distortion", "dB", 2),
    "f0_error_cents": Score("F0 error", "cents", 0, "no frame is voiced in both"),
    "voicing_error_percent": Score("Voicing error", "%", 1),
    "duration_error_ms": Score("Duration error", "ms", 1, _UNALIGNED),
    "variance_ratio": Score("Variance ratio", "1 is natural", 2, "the spectrum does not vary"),
    "segmental_snr_db": Score("Segmental SNR", "dB", 2, _UNALIGNED, -math.inf),
}


def scores_document(
    measured: Mapping[str, BySentence], waveform_matching: Sequence[str]
) -> dict[str, Any]:
    """Return the content of scores.json. `measured` goes by excitation and then by sentence."""

    def summary(excitation: str, name: str) -> dict[str, Any]:
        sentences = measured[excitation].values()
        if values := [each[name] for each in sentences if name in each]:
            mean, interval, count = Estimate.of(values, SCORES[name].least)
            note = None if interval else "one sentence gives no interval"
            return {"mean": mean, "interval": interval, "sentences": count, "note": note}
        if name == "segmental_snr_db" and excitation not in waveform_matching:
            note = "this excitation does not try to match the waveform"
        elif not sentences:
            note = f"no sentence of up to {LONGEST_SECONDS} s was held out"
        else:
            note = SCORES[name].why_missing
        return {"mean": None, "interval": None, "sentences": 0, "note": note}

    return {
        "format": FORMAT,
        "excitations": {each: {name: summary(each, name) for name in SCORES} for each in measured},
        "by_sentence": measured,
    }
