"""Change the rate and the pitch of the scoreboard's recordings, beside Praat's overlap-add.

pip install praat-parselmouth
python benchmarks/prosody.py SLT HOME_ES --out DIR [--split dev]

benchmarks/scoreboard.py says what else to install.
"""

import argparse
from pathlib import Path

import numpy as np
from judge import judges, opinions
from processes import print_rows
from voices import prepare, speakers

from pulsewright.base.arrays import Signal
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.dsp.wavfile import write_wav

SECONDS = 90
PRAAT = "Praat"
COLUMNS = {
    "half speed": (Change(rate=0.5), [PRAAT, "events"]),
    "4 semitones down": (Change(pitch=-4), [PRAAT, "psola"]),
}


def by_praat(samples: Signal, sample_rate: int, change: Change) -> Signal:
    from parselmouth import Sound
    from parselmouth.praat import call

    manipulation = call(Sound(samples, sample_rate), "To Manipulation", 0.01, 60, 500)
    pitch, duration = (call(manipulation, f"Extract {tier} tier") for tier in ("pitch", "duration"))
    call(pitch, "Shift frequencies", 0, len(samples) / sample_rate, change.pitch, "semitones")
    call(duration, "Add point", 0, 1 / change.rate)
    for name, tier in (("pitch", pitch), ("duration", duration)):
        call([manipulation, tier], f"Replace {name} tier")
    return call(manipulation, "Get resynthesis (overlap-add)").values[0]


def mos(recordings: list[Path], vocoder: str, change: Change, folder: Path) -> str:
    for number, (samples, rate) in enumerate(map(read_audio, recordings)):
        if vocoder == PRAAT:
            made = by_praat(samples, rate, change)
        else:
            made = np.concatenate(
                [*Resynthesis(vocoder, change).speech([samples], len(samples), rate)]
            )
        write_wav(folder / f"{number:02}.wav", made, rate)
    return f"{opinions(folder)[0]:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("home_es", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="keeps the speech")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    arguments = parser.parse_args()
    cells = [
        (f"{title}: {name}", name, change)
        for title, (change, names) in COLUMNS.items()
        for name in names
    ]
    rows = {}
    with judges() as pool:
        for voice, speaker in speakers(arguments.slt, arguments.home_es).items():
            folder = arguments.out / voice
            entries = prepare(speaker, folder / "corpus")[arguments.split]
            count = 1 + np.searchsorted(np.cumsum([e.seconds for e in entries]), SECONDS)
            paths = [folder / "corpus" / entry.audio for entry in entries[:count]]
            rows[voice] = [
                pool.submit(mos, paths, name, change, folder / title)
                for title, name, change in cells
            ]
    headings = ["mos", *(title for title, *_ in cells)]
    print_rows(
        headings, *([voice, *(each.result() for each in row)] for voice, row in rows.items())
    )


if __name__ == "__main__":
    main()
