"""The report stage scores the samples against their recordings, and writes a page about it all."""

import json
from collections.abc import Collection, Mapping
from pathlib import Path

from pulsewright.base.atomic import write_json, write_text
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.settings import Envelope
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.evaluation.origins import recording_origin, write_origins
from pulsewright.building.evaluation.scores import scores_document
from pulsewright.building.workflow.job import stage_seconds
from pulsewright.building.workflow.stages.aligned import log_likelihoods
from pulsewright.building.workflow.stages.extract import StoredSpeech, read_pitch_range
from pulsewright.building.workflow.stages.label import read_given_labels
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.building.workflow.stages.samples import labels_to_speak
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.wavfile import read_wav, write_wav
from pulsewright.speaking.voice.pwv import read_voice


def score_shard(
    speech: Path,
    voice: Path,
    scripts: Path,
    samples: Path,
    pitch_range: Path,
    ids: Collection[str],
    tracker: str,
    envelope: Envelope,
    measured: Path,
    workers: Workers,
) -> None:
    data = read_voice(voice)
    given, rate = labels_to_speak(scripts, data), data.sample_rate
    analyser = Analyser(rate, read_pitch_range(pitch_range), tracker)
    found: dict[str, dict[str, dict[str, float]]] = {name: {} for name in data.excitations}
    stored = StoredSpeech(speech)
    for name in workers.track(ids, "scoring"):
        if labels := given.get(name):
            natural = stored.without_noises(name)
            sentence = HeldOut(data, labels.contexts, natural, analyser, envelope)
            for excitation, scores in found.items():
                spoken = read_wav(samples / excitation / f"{name}.wav")
                scores[name] = sentence.scores(excitation, spoken)
    write_json(measured, found)


def write_report(
    manifest: Manifest,
    parts: Collection[str],
    speech: Path,
    voice: Path,
    scripts: Path,
    samples: Path,
    measured: list[Path],
    mismatches: list[Path],
    timed: Path,
    alignments: list[Path],
    phases: Mapping[str, str],
    pitch_range: Path,
    tracker: str,
    natural: Path,
    scores: Path,
    page: Path,
    workers: Workers,
) -> None:
    """`alignments` are the first batch's, in all `phases`. `parts` are as for `stage_seconds`."""
    # These are deferred, since scoring has no need of matplotlib.
    from pulsewright.building.evaluation.report.build import Build
    from pulsewright.building.evaluation.report.page import render_report

    data, shards = read_voice(voice), [json.loads(path.read_bytes()) for path in measured]
    document = scores_document(
        {n: {k: v for shard in shards for k, v in shard[n].items()} for n in data.excitations},
        [n for n in data.excitations if data.excitation(n).matches_waveform],
    )
    write_json(scores, document)

    sentences = {name: each.contexts for name, each in labels_to_speak(scripts, data).items()}
    rate = data.sample_rate
    stored, origins = StoredSpeech(speech), {}
    for entry in workers.track([e for e in manifest.part("test") if e.id in sentences], "copying"):
        write_wav(path := natural / f"{entry.id}.wav", limit(stored[entry.id], rate), rate)
        origins[path] = recording_origin(entry.audio_digest, rate)
    write_origins(natural, origins)

    of_phase = {n: [p for p in alignments if p.match(f"{at}/*/*")] for n, at in phases.items()}
    misread = Mismatches.joined(map(Mismatches.read, mismatches)).reasons(manifest)
    build = Build(
        manifest,
        [*(each.reason for each in manifest.skipped), *misread],
        data,
        voice.stat().st_size,
        [context for each in read_given_labels(timed).values() for context in each.contexts],
        sentences,
        {name: log_likelihoods(paths) for name, paths in of_phase.items()},
        stage_seconds(page.parent / "logs", parts),
        document,
    )
    analyser = Analyser(rate, read_pitch_range(pitch_range), tracker)
    write_text(page, render_report(build, natural, samples, analyser))
