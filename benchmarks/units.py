"""Speech from real units: the choice of unit, the size, each addition, and Acero's comparison.

python benchmarks/units.py BUILD --nisqa WEIGHTS --out DIR [--split dev] [--only WORD...]

BUILD is a build with the three `units` excitations, from labels or text. benchmarks/scoreboard.py
says what to install.
"""

import argparse
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from pathlib import Path
from typing import Any

import numpy as np
from judge import judges, opinions
from processes import print_rows
from pulsewright.methods.uniform.training.analysis import predictors
from pulsewright.methods.units.psola import PsolaUnits
from pulsewright.speaking.engine.speaking import front_end_of

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.pitch import speaker_range
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.workflow.stages.checkpoints import read_clusters, read_trees
from pulsewright.building.workflow.stages.excite import AlignedCorpus
from pulsewright.building.workflow.stages.extract import StoredSpeech
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.lpc import all_pole_filter, all_zero_filter, from_polynomials
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.wavfile import write_wav
from pulsewright.methods.units.excitation import UnitSelection
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.splicing import SOURCES, Splice, is_real
from pulsewright.methods.units.training.pruning import stored_bytes
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.excitation.interface import Parameters
from pulsewright.speaking.excitation.registry import find_excitation
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.reader import Reader
from pulsewright.speaking.voice.pwv import read_voice

PSOLA, MIXED, EVENTS, RESIDUAL = "units-psola", "units-frequency-mixed", "units-events", "residual"
BARE = {"correction": 0, "own_pitch": 0, "generated_cost": 1000, "voiceless": "real"}
NATURAL = "natural prosody"
ROWS: dict[str, tuple[str, dict[str, Any]]] = {
    "half-phones": (PSOLA, {}),
    "states": (PSOLA, {"unit": "state"}),
    "diphones": (PSOLA, {"unit": "diphone"}),
    "real voiceless sounds": (PSOLA, {"voiceless": "real"}),
    "no correction": (PSOLA, {"correction": 0}),
    "no blending at joins": (PSOLA, {"join_ms": 0}),
    "20 MB": (PSOLA, {"megabytes": 20}),
    "codes": (MIXED, {}),
    "codes, 10 MB": (MIXED, {"megabytes": 10}),
    "codes, 3 MB": (MIXED, {"megabytes": 3}),
    "codes, one time constant": (MIXED, {"join_ms": 0}),
    "events": (EVENTS, {}),
    "events, one example": (EVENTS, {"examples": 1}),
    f"{NATURAL}, mixed excitation": (MIXED, BARE),
    f"{NATURAL}, the same with larger codebooks": (MIXED, BARE | {"kilobits": 100}),
    f"{NATURAL}, LPC and residual": (RESIDUAL, BARE | {"join_ms": 0}),
}


class ResidualUnits(PsolaUnits):
    """Acero's earlier synthesiser: PSOLA on the residual of linear prediction, not compressed."""

    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        rate = self.sample_rate
        lsf = from_polynomials(predictors(samples, np.rint(marks.times).astype(np.int64), rate))
        residual = all_zero_filter(samples, marks.by_frame(lsf, len(samples), rate), rate)
        epochs, values = super().encode(4 * residual, marks, learned)
        return epochs | {"lsf": lsf.astype(np.float32)}, values

    def speak(
        self,
        inventory: Inventory,
        splice: Splice,
        learned: Arrays,
        length: int,
        rng: np.random.Generator,
    ) -> Signal:
        lsf = splice.marks.by_frame(
            inventory.epochs["lsf"][splice.nearest], length, self.sample_rate
        )
        residual = super().speak(inventory, splice, learned, length, rng) / 4
        return all_pole_filter(residual, lsf, self.sample_rate)


@dataclass(frozen=True)
class Build:
    out: Path
    split: Any

    def method(self, name: str, changes: dict[str, Any]) -> tuple[UnitSelection, Arrays]:
        voice = _voice(self.out)
        kind = ResidualUnits if name == RESIDUAL else find_excitation(name)
        method = kind(
            kind.Settings(**changes | {"megabytes": 400} if name == RESIDUAL else changes),
            voice.sample_rate,
        )
        assert isinstance(method, UnitSelection)
        if name != RESIDUAL and all(kind.first_used_in.get(key) == "render" for key in changes):
            return method, voice.arrays_for(name)
        stages, learned = self.out / "stages", {}
        trees, clusters = (
            read_trees(stages / "train/trees.npz")[SPECTRUM],
            read_clusters(stages / "train/clusters.npz"),
        )
        while not (learned and method.has_settled(learned)):
            shards = []
            for speech in sorted(stages.glob("extract/speech/*.npz")):
                corpus = AlignedCorpus(StoredSpeech(speech), voice.sample_rate, clusters, True)
                features = [stages / "extract" / n / speech.name for n in ("mcep", "lf0", "epochs")]
                shards.append(method.gather(corpus.recordings(features, Workers()), trees, learned))
            learned = method.fit(reduce(lambda *two: method.merge(two), shards), trees, learned)
        return method, learned

    def targets(self, *, has_natural_prosody: bool) -> Iterator[tuple[str, Parameters]]:
        voice, manifest = _voice(self.out), Manifest.read(self.out / "manifest.json")
        options, rate = SynthesisOptions.checked(voice, PSOLA), voice.sample_rate
        for entry in manifest.part(self.split):
            if entry.labels:
                labels = Labels(read_labels(manifest.path(entry.labels)).contexts)
            else:
                reader = Reader(
                    front_end_of(voice, None), voice.model.phones, entry.id, voice.pauses
                )
                labels = next(reader.utterances(reader.plain([entry.text or ""]))).labels
            timeline, natural = timeline_of(voice, labels, options), {}
            if has_natural_prosody:
                samples = read_speech(manifest.path(entry.audio), rate)
                heard = HeldOut(
                    voice,
                    labels.contexts,
                    samples,
                    Analyser(rate, speaker_range([samples], rate), "rapt"),
                )
                timeline = replace(timeline, durations=np.diff(heard.boundaries).reshape(-1, 5))
                natural = {PITCH: to_log_f0(heard.analysis.f0_hz)}
            made = Trajectories(voice, timeline, options, (SPECTRUM, PITCH, *PsolaUnits.needs))
            streams = {**made.outline.streams, **made.local_streams(10**9), **natural}
            yield entry.id.replace("/", "_"), replace(made.outline, streams=streams)


_voice = cache(lambda out: read_voice(out / "voice.pwv"))


def measured(build: Build, row: str, folder: Path, weights: Path) -> list[str]:
    (method, learned), real = build.method(*ROWS[row]), []
    for name, parameters in build.targets(has_natural_prosody=NATURAL in row):
        planned = method.planned(parameters, learned)
        real.append(is_real(planned.streams[SOURCES]))
        speech = method.render(planned, learned, np.random.default_rng(0))
        write_wav(folder / f"{name}.wav", speech, parameters.sample_rate)
    size, seconds = stored_bytes(learned), learned["states/frames"].sum() / 200
    figures = [f"{score:.2f}" for score in opinions(folder, weights)]
    figures += [
        f"{1 - np.concatenate(real).mean():.0%}",
        f"{seconds / 60:.0f}",
        f"{size / 1e6:.1f}",
    ]
    return [row, *figures, f"{stored_bytes(Inventory.of(learned).to_arrays()) / seconds / 125:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the speech")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--only", nargs="+", default=[""], help="the rows that start so")
    arguments = parser.parse_args()
    build, rows = (
        Build(arguments.build, arguments.split),
        [r for r in ROWS if r.startswith(tuple(arguments.only))],
    )
    with judges() as pool:
        found = [
            pool.submit(measured, build, row, arguments.out / row, arguments.nisqa.resolve())
            for row in rows
        ]
    headings = ["", "mos", "naturalness", "generated", "minutes", "MB", "kbit/s"]
    print_rows(headings, *(each.result() for each in found))


if __name__ == "__main__":
    main()
