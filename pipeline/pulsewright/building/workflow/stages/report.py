"""The report stage scores the samples against their recordings, and writes a page about it all."""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json, write_text
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.differences import Comparison, paired_differences, pairs_of
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.facts import conditions, facts_of
from pulsewright.building.evaluation.origins import recording_origin, write_origins
from pulsewright.building.evaluation.tables import build_scores
from pulsewright.building.workflow.job import stage_seconds
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.extract import StoredSpeech, read_pitch_range
from pulsewright.building.workflow.stages.label import read_given_labels
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.building.workflow.stages.samples import labels_to_speak
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice


class _TestSet:
    """These are the held-out sentences, as they were recorded and as the voice has spoken them."""

    def __init__(
        self,
        speech: Path,
        voice: Path,
        scripts: Path,
        samples: Path,
        pitch_range: Path,
        tracker: str,
    ) -> None:
        self.voice, self.voice_file = read_voice(voice), voice
        self.contexts = {
            n: each.contexts for n, each in labels_to_speak(scripts, self.voice).items()
        }
        self.recorded, self.samples = StoredSpeech(speech), samples
        self.analyser = Analyser(self.voice.sample_rate, read_pitch_range(pitch_range), tracker)


def write_report(
    manifest: Manifest,
    parts: Collection[str],
    measured: list[Path],
    mismatches: list[Path],
    timed: Path,
    aligned: list[Path],
    phases: list[str],
    natural: Path,
    scores: Path,
    page: Path,
    workers: Workers,
    **inputs: Any,
) -> None:
    """Write the scores, the natural recordings and the page.

    `aligned` has the first batch's alignment after each of the `phases` of training. `parts` are
    the words in the names of this build's jobs, which tell its logs from older ones.
    """
    # This is deferred, since scoring has no need of Pillow and Jinja.
    from pulsewright.building.evaluation.report.page import BuildFacts, render_report

    test = _TestSet(**inputs)
    data, by_system = test.voice, _merged(measured, test.voice)
    held_out = [entry for entry in manifest.entries if entry.id in test.contexts]

    rate, origins = data.sample_rate, {}
    for entry in workers.track(held_out, "copying"):
        write_wav(path := natural / f"{entry.id}.wav", limit(test.recorded[entry.id], rate), rate)
        origins[path] = recording_origin(entry.audio_digest, rate)
    write_origins(natural, origins)

    split = held_out[0].split if held_out else None
    systems = facts_of(test.voice_file, data, [*by_system], split)
    differences = paired_differences(by_system, pairs_of(systems))
    comparison = Comparison(systems, by_system, differences, conditions(systems))
    document = build_scores(comparison, data, test.analyser, test.samples, natural)
    write_json(scores, document)

    misread = Mismatches.joined(map(Mismatches.read, mismatches)).reasons(manifest)
    facts = BuildFacts(
        manifest,
        [*(each.reason for each in manifest.skipped), *misread],
        data,
        test.voice_file.stat().st_size,
        [context for each in read_given_labels(timed).values() for context in each.contexts],
        test.contexts,
        {n: AlignedShards(at).log_likelihoods() for n, at in zip(phases, aligned, strict=True)},
        stage_seconds(page.parent / "logs", parts),
        document,
    )
    write_text(page, render_report(facts, comparison, natural, test.samples, test.analyser))


def _merged(measured: list[Path], voice: VoiceData) -> dict[str, dict[str, Any]]:
    """Join the jobs' scores. The default excitation comes first, and copy synthesis last."""
    systems: dict[str, dict[str, Any]] = {
        name: {} for name in (voice.default_excitation, *voice.excitations)
    }
    for path in measured:
        for name, sentences in json.loads(path.read_bytes()).items():
            systems.setdefault(name, {}).update(sentences)
    return systems
