"""Score speech from real units by kind of unit, size and correction, and repeat Acero's test.

python benchmarks/units.py BUILD --nisqa WEIGHTS --out DIR [--split dev] [--only WORD...]

BUILD is a build with the three `units` excitations, from labels or text. benchmarks/scoreboard.py
says what to install.
"""

import argparse
from functools import reduce
from pathlib import Path
from typing import Any

import numpy as np
from builds import Build, predicted
from judge import judges, opinions
from processes import print_rows

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.building.corpus.settings import Split
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.lpc import all_pole_filter, all_zero_filter, from_polynomials
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import FRAMES_PER_SECOND, rounded
from pulsewright.dsp.wavfile import write_wav
from pulsewright.methods.uniform.training.trainer import predictors
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.splicing import SOURCES, Splice, is_real
from pulsewright.methods.units.training.pruning import stored_bytes
from pulsewright.methods.units.training.trainer import PsolaTrainer
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.streams import PITCH, SPECTRUM

PSOLA, MIXED, EVENTS, RESIDUAL = "units-psola", "units-frequency-mixed", "units-events", "residual"
# These settings turn off all that we add to Acero's synthesiser.
BARE = {"correction": 0, "own_pitch": 0, "generated_cost": 1000, "voiceless": "real"}
NATURAL = "natural prosody"
RESIDUAL_GAIN = 4  # A residual is weak, and is raised to use more of the 16 bits that store it.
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
    f"{NATURAL}, LPC and residual": (RESIDUAL, BARE | {"join_ms": 0, "megabytes": 400}),
}


class ResidualUnits(PsolaTrainer):
    """Acero's earlier synthesiser applies PSOLA to the uncompressed residual of an LPC filter."""

    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        rate = self.sample_rate
        lsf = from_polynomials(predictors(samples, rounded(marks.times), rate))
        residual = all_zero_filter(samples, marks.by_frame(lsf, len(samples), rate), rate)
        epochs, values = super().encode(RESIDUAL_GAIN * residual, marks, learned)
        return epochs | {"lsf": lsf.astype(np.float32)}, values

    def speak(self, splice: Splice, learned: Arrays, rng: np.random.Generator) -> Signal:
        residual, rate = super().speak(splice, learned, rng) / RESIDUAL_GAIN, self.sample_rate
        lsf = splice.inventory.epochs["lsf"][splice.nearest]
        return all_pole_filter(residual, splice.marks.by_frame(lsf, len(residual), rate), rate)


def trained(build: Build, name: str, settings: dict[str, Any]) -> tuple[Excitation, Arrays]:
    """Return the excitation with its units, which are cut again only if the settings need it."""
    voice = build.voice
    method: Excitation
    if name == RESIDUAL:
        method = ResidualUnits(ResidualUnits.Settings(**settings), voice.sample_rate)
    else:
        method = make_trainer(name, settings, voice.sample_rate)
        if all(method.first_used_in.get(key) == "render" for key in settings):
            return method, voice.arrays_for(name)
    trees = voice.model.streams[SPECTRUM].trees
    learned: Arrays = {}
    while not (learned and method.has_settled(learned)):
        shards = [method.gather(s, trees, learned) for s in build.training_shards(method.needs)]
        learned = method.fit(reduce(lambda *two: method.merge(two), shards), trees, learned)
    return method, learned


def measured(out: Path, split: Split, row: str, folder: Path, weights: Path) -> list[str]:
    """Speak the sentences of the build in `out` into `folder`, and return the row's cells."""
    build, real = Build(out), []
    method, learned = trained(build, *ROWS[row])
    for name, sentence in build.held_out(split):
        parameters = predicted(sentence, method.needs, natural_durations=NATURAL in row)
        if NATURAL in row:
            parameters = parameters.with_streams({PITCH: to_log_f0(sentence.analysis.f0_hz)})
        planned = method.planned(parameters, learned)
        real.append(is_real(planned.streams[SOURCES]))
        speech = method.render(planned, learned, np.random.default_rng(0))
        write_wav(folder / f"{name}.wav", speech, parameters.sample_rate)
    seconds = learned["states/frames"].sum() / FRAMES_PER_SECOND
    bits = 8 * stored_bytes(Inventory.of(learned).to_arrays())
    return [
        row,
        *(f"{score:.2f}" for score in opinions(folder, weights)),
        f"{1 - np.concatenate(real).mean():.0%}",
        f"{seconds / 60:.0f}",
        f"{stored_bytes(learned) / 1e6:.1f}",
        f"{bits / seconds / 1000:.0f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the speech")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--only", nargs="+", default=[""], help="the rows that start so")
    arguments = parser.parse_args()
    build, split, weights = arguments.build, arguments.split, arguments.nisqa.resolve()
    rows = [row for row in ROWS if row.startswith(tuple(arguments.only))]
    with judges() as pool:
        found = [pool.submit(measured, build, split, r, arguments.out / r, weights) for r in rows]
    headings = ["", "mos", "naturalness", "generated", "minutes", "MB", "kbit/s"]
    print_rows(headings, *(each.result() for each in found))


if __name__ == "__main__":
    main()
