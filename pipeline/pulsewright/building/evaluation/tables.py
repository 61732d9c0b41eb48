"""Put a comparison into CSV files and scores.json, as docs/comparing.md and report.md define."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from pulsewright.base.digest import digest
from pulsewright.base.folders import id_of
from pulsewright.building.evaluation.audio import audio_in
from pulsewright.building.evaluation.differences import Comparison, Difference
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.facts import SystemFacts, is_controlled
from pulsewright.building.evaluation.scores import SCORES, scores_digest, scores_document
from pulsewright.building.reporting.spreadsheets import csv_bytes
from pulsewright.speaking.voice.data import VoiceData

_FACTS = ("voice", "voice_digest", "copy_synthesis", "filter", "enhancement", "paper", "departures")


def differences_csv(comparison: Comparison) -> bytes:
    """Return a row for each score of each pair."""
    rows = []
    for each in comparison.differences:
        first, second = comparison.systems[each.first], comparison.systems[each.second]
        conditions = {"split": comparison.split, "controlled": is_controlled(first, second)}
        rows.append(_row(each) | conditions | _cells(first, "first_") | _cells(second, "second_"))
    return csv_bytes([*rows[0]], ([*row.values()] for row in rows))


def sentences_csv(comparison: Comparison) -> bytes:
    """Return a row for each sentence of each system."""
    rows = [
        [system, sentence, *map(scores.get, SCORES), *_cells(comparison.systems[system]).values()]
        for system, sentences in comparison.measured.items()
        for sentence, scores in sentences.items()
    ]
    return csv_bytes(["system", "sentence", *SCORES, *_FACTS], rows)


def build_scores(
    comparison: Comparison, voice: VoiceData, analyser: Analyser, samples: Path, natural: Path
) -> dict[str, Any]:
    """Return the content of a build's scores.json. `samples` and `natural` are its folders."""
    systems = {name: asdict(facts) for name, facts in comparison.systems.items() if facts}
    matching = [name for name in voice.excitations if voice.excitation(name).matches_waveform]
    copies = [name for name in systems if name not in voice.excitations]
    recordings, analysis, digests = _digests_in(natural), asdict(analyser), {}
    for name, scores in comparison.measured.items():
        digests[name] = scores_digest(scores, _digests_in(samples / name), recordings, analysis)
    return scores_document(comparison.measured, matching, copies) | {
        "split": comparison.split,
        "controlled": comparison.is_controlled,
        "systems": systems,
        "differences": [*map(_row, comparison.differences)],
        "analysis": analysis,
        "digests": digests,
    }


def _digests_in(folder: Path) -> dict[str, str]:
    return {id_of(path): digest(path.read_bytes()) for path in audio_in(folder)}


def _row(difference: Difference) -> dict[str, object]:
    plain, corrected = difference.plain, difference.corrected
    assert plain.interval is not None
    assert corrected.interval is not None
    return {
        "score": difference.score,
        "first": difference.first,
        "second": difference.second,
        "sentences": plain.size,
        "first_mean": difference.first_mean,
        "second_mean": difference.second_mean,
        "difference": plain.mean,
        "low": plain.interval[0],
        "high": plain.interval[1],
        "p": difference.p,
        "corrected_low": corrected.interval[0],
        "corrected_high": corrected.interval[1],
        "corrected_p": difference.corrected_p,
        "significant": difference.is_significant,
        "closer": difference.closer,
    }


def _cells(facts: SystemFacts | None, prefix: str = "") -> dict[str, object]:
    values = vars(facts) | {"departures": " ".join(facts.departures)} if facts else {}
    return {prefix + name: values.get(name) for name in _FACTS}
