"""Where naturalness is lost: parts of the recordings, swapped into generated speech.

After scoreboard.py, and with its set-up:
python benchmarks/swaps.py DIR --nisqa nisqa_tts.tar [--only VOICE...]

It uses the dev sentences, and leaves each row's speech in DIR/VOICE/swaps to look at.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from judge import judges, opinions
from processes import print_rows
from pulsewright.speaking.engine.speaking import front_end_of

from pulsewright.base.arrays import Signal
from pulsewright.building.analysis.catalogue import FeatureSettings, Subject, measure_all
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.workflow.stages.extract import read_pitch_range
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.excitation.interface import Parameters
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.generation import Timeline
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.voice.pwv import read_voice

SECONDS = 50
STREAMS = (SPECTRUM, PITCH, HNR)


def versions(sentence: HeldOut) -> Iterator[tuple[str, Signal]]:
    voice, recording, rng = sentence.voice, sentence.recording, np.random.default_rng(0)
    options, rate = SynthesisOptions.checked(voice, "mixed-phase"), voice.sample_rate
    method, learned = voice.excitation("mixed-phase"), voice.arrays_for("mixed-phase")

    def predicted(timeline: Timeline) -> Parameters:
        trajectories = Trajectories(voice, timeline, options, STREAMS)
        outline = trajectories.outline
        return replace(outline, streams=outline.streams | trajectories.local_streams(10**9))

    def spoken(parameters: Parameters, *swapped: str) -> Signal:
        streams = parameters.streams | {name: natural[name] for name in swapped}
        method.enhances = SPECTRUM not in swapped
        planned = method.planned(replace(parameters, streams=streams), learned)
        return method.render(planned, learned, rng)

    subject = Subject(sentence.samples, rate, recording.parameters.streams)
    natural = measure_all(subject, STREAMS, FeatureSettings())
    timeline = timeline_of(voice, Labels(sentence.contexts), options)
    durations = np.diff(sentence.boundaries).reshape(timeline.durations.shape)
    timed = predicted(replace(timeline, durations=durations))
    yield "all generated", spoken(predicted(timeline))
    yield "natural durations", spoken(timed)
    yield "and pitch", spoken(timed, PITCH)
    yield "or spectrum", spoken(timed, SPECTRUM)
    yield "or excitation, with its pitch", timed.filter(recording.residual)
    yield "all parameters natural", spoken(timed, *STREAMS)
    yield "the recordings", sentence.samples


def write_versions(build: Path, out: Path) -> dict[str, Path]:
    voice, manifest = read_voice(build / "voice.pwv"), Manifest.read(build / "manifest.json")
    front_end, rate = front_end_of(voice, None), voice.sample_rate
    analyser = Analyser(rate, read_pitch_range(build / "stages/extract/pitch-range.json"), "rapt")
    folders, seconds = {}, 0.0
    for entry in manifest.part("dev"):
        words = with_pauses(front_end.words(front_end.tokens(entry.text or "")), voice.pauses)
        samples = read_speech(manifest.path(entry.audio), rate)
        sentence = HeldOut(voice, label_words(words, front_end.reading), samples, analyser)
        for number, (row, speech) in enumerate(versions(sentence)):
            folders[row] = out / str(number)
            write_wav(folders[row] / f"{entry.id}.wav", limit(speech, rate), rate)
        if (seconds := seconds + entry.seconds) > SECONDS:
            break
    return folders


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scoreboard", type=Path, help="its --out")
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--only", nargs="+", metavar="VOICE")
    arguments = parser.parse_args()
    builds = {
        path.parent.name: path
        for path in sorted(arguments.scoreboard.glob("*/e[ns]*/"))
        if path.parent.name in (arguments.only or [path.parent.name])
    }
    cells = {}
    with judges() as pool:
        for name, build in builds.items():
            for row, folder in write_versions(build, build.parent / "swaps").items():
                cells.setdefault(row, {})[name] = pool.submit(opinions, folder, arguments.nisqa)
    rows = (
        [row, *("{:.2f} / {:.2f}".format(*each.result()) for each in results.values())]
        for row, results in cells.items()
    )
    print_rows(["mos / naturalness", *builds], *rows)


if __name__ == "__main__":
    main()
