"""The report stage scores the samples against their recordings, and writes a page about it all."""

import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json, write_text
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.catalogue import Envelope
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.evaluation.origins import recording_origin, write_origins
from pulsewright.building.evaluation.scores import scores_document
from pulsewright.building.workflow.job import stage_seconds
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.extract import StoredSpeech, read_pitch_range
from pulsewright.building.workflow.stages.label import read_given_labels
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.building.workflow.stages.samples import labels_to_speak
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.wavfile import read_wav, write_wav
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
        self.voice, self.voice_bytes = read_voice(voice), voice.stat().st_size
        self.contexts = {
            n: each.contexts for n, each in labels_to_speak(scripts, self.voice).items()
        }
        self.recorded, self.samples = StoredSpeech(speech), samples
        self.analyser = Analyser(self.voice.sample_rate, read_pitch_range(pitch_range), tracker)


def score_shard(
    ids: Collection[str], envelope: Envelope, measured: Path, workers: Workers, **inputs: Any
) -> None:
    test = _TestSet(**inputs)
    found: dict[str, dict[str, dict[str, float]]] = {name: {} for name in test.voice.excitations}
    for name in workers.track([name for name in ids if name in test.contexts], "scoring"):
        natural = test.recorded.without_noises(name)
        sentence = HeldOut(test.voice, test.contexts[name], natural, test.analyser, envelope)
        for excitation, scores in found.items():
            spoken = read_wav(test.samples / excitation / f"{name}.wav")
            scores[name] = sentence.scores(excitation, spoken)
    write_json(measured, found)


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
    # This is deferred, since scoring has no need of matplotlib.
    from pulsewright.building.evaluation.report.page import BuildFacts, render_report

    test = _TestSet(**inputs)
    data, shards = test.voice, [json.loads(path.read_bytes()) for path in measured]
    document = scores_document(
        {n: {k: v for shard in shards for k, v in shard[n].items()} for n in data.excitations},
        [n for n in data.excitations if data.excitation(n).matches_waveform],
    )
    write_json(scores, document)

    rate, origins = data.sample_rate, {}
    for entry in workers.track([e for e in manifest.entries if e.id in test.contexts], "copying"):
        write_wav(path := natural / f"{entry.id}.wav", limit(test.recorded[entry.id], rate), rate)
        origins[path] = recording_origin(entry.audio_digest, rate)
    write_origins(natural, origins)

    misread = Mismatches.joined(map(Mismatches.read, mismatches)).reasons(manifest)
    facts = BuildFacts(
        manifest,
        [*(each.reason for each in manifest.skipped), *misread],
        data,
        test.voice_bytes,
        [context for each in read_given_labels(timed).values() for context in each.contexts],
        test.contexts,
        {n: AlignedShards(at).log_likelihoods() for n, at in zip(phases, aligned, strict=True)},
        stage_seconds(page.parent / "logs", parts),
        document,
    )
    write_text(page, render_report(facts, natural, test.samples, test.analyser))
