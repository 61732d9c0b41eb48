"""Find where naturalness is lost, by swapping parts of the recordings into generated speech.

Run scoreboard.py first, and give this script its folder:
python benchmarks/swaps.py DIR --nisqa nisqa_tts.tar [--only VOICE...]

It uses the dev sentences, and leaves each row's speech in DIR/VOICE/swaps to listen to.
"""

import argparse
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import replace
from pathlib import Path

import numpy as np
from builds import Build, predicted
from judge import judges, opinions
from processes import print_rows

from pulsewright.base.arrays import Signal
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM

SECONDS = 50
STREAMS = (SPECTRUM, PITCH, HNR)


def versions(sentence: HeldOut) -> Iterator[tuple[str, Signal]]:
    """Yield the title of each row of the table, with its version of the sentence."""
    voice, recording, rng = sentence.voice, sentence.recording, np.random.default_rng(0)
    method, learned = voice.excitation("mixed-phase"), voice.arrays_for("mixed-phase")
    natural = sentence.parameters(STREAMS).streams

    def spoken(parameters: Parameters, *swapped: str) -> Signal:
        # Enhancement undoes an averaging that a natural spectrum never had.
        options = replace(parameters.options, enhance=SPECTRUM not in swapped)
        parameters = parameters.with_streams({name: natural[name] for name in swapped})
        planned = method.planned(replace(parameters, options=options), learned)
        return method.render(planned, learned, rng)

    assert recording.residual is not None
    timed = predicted(sentence, STREAMS, natural_durations=True)
    yield "all generated", spoken(predicted(sentence, STREAMS, natural_durations=False))
    yield "natural durations", spoken(timed)
    yield "natural durations and pitch", spoken(timed, PITCH)
    yield "natural durations and spectrum", spoken(timed, SPECTRUM)
    yield "natural durations, excitation and pitch", timed.filter(recording.residual)
    yield "all parameters natural", sentence.copy_synthesis("mixed-phase")
    yield "the recordings", sentence.samples


def write_versions(build: Build, out: Path) -> dict[str, Path]:
    """Fill a folder for each row of the table, and return the folders by the rows' titles."""
    folders, seconds, rate = {}, 0.0, build.voice.sample_rate
    for name, sentence in build.held_out("dev"):
        for number, (row, speech) in enumerate(versions(sentence)):
            folders[row] = out / str(number)
            write_wav(folders[row] / f"{name}.wav", limit(speech, rate), rate)
        if (seconds := seconds + len(sentence.samples) / rate) > SECONDS:
            break
    return folders


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scoreboard", type=Path, help="the folder that scoreboard.py filled")
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--only", nargs="+", metavar="VOICE")
    arguments = parser.parse_args()
    builds = {
        path.parent.name: path
        for path in sorted(arguments.scoreboard.glob("*/e[ns]*/"))
        if path.parent.name in (arguments.only or [path.parent.name])
    }
    cells: dict[str, dict[str, Future[list[float]]]] = {}
    with judges() as pool:
        for name, build in builds.items():
            for row, folder in write_versions(Build(build), build.parent / "swaps").items():
                cells.setdefault(row, {})[name] = pool.submit(opinions, folder, arguments.nisqa)
    rows = (
        [row, *("{:.2f} / {:.2f}".format(*each.result()) for each in results.values())]
        for row, results in cells.items()
    )
    print_rows(["mos / naturalness", *builds], *rows)


if __name__ == "__main__":
    main()
