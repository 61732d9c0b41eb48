"""The first part of the report stage: the samples against their recordings."""

from collections.abc import Collection
from pathlib import Path

from pulsewright.base.atomic import write_json
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.settings import Envelope
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.workflow.stages.extract import read_pitch_range
from pulsewright.building.workflow.stages.samples import labels_to_speak
from pulsewright.building.workflow.stages.speech import StoredSpeech
from pulsewright.dsp.wavfile import read_wav
from pulsewright.speaking.voice.pwv import read_voice


def score_shard(
    *,
    speech: Path,
    voice: Path,
    scripts: Path,
    samples: Path,
    pitch_range: Path,
    recordings: Collection[str],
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
    for name in workers.track(recordings, "scoring"):
        if labels := given.get(name):
            natural = stored.without_noises(name, rate)
            sentence = HeldOut(data, labels.contexts, natural, analyser, envelope)
            for excitation, scores in found.items():
                spoken = read_wav(samples / excitation / f"{name}.wav")
                scores[name] = sentence.scores(excitation, spoken)
    write_json(measured, found)
