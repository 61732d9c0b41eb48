"""Count word errors in fast speech, beside Flite, espeak-ng and hts_engine at the same pace.

apt install espeak-ng festvox-us-slt-hts flite htsengine sox
pip install torch transformers jiwer matplotlib
python benchmarks/fast_speech.py VOICE SLT --out DIR

Each peer's own rate is searched for, until its sentences last as long as ours do from their first
sound to their last. A recogniser that learned from ordinary speech may fail at speed alone, so it
also hears each sentence stretched back to its usual length.
"""

import argparse
import json
import subprocess
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from pathlib import Path

import numpy as np
import soundfile
from judge import LEVEL, RATE, judges, read_folder, whisper_word_errors
from matplotlib.figure import Figure
from processes import HTS_VOICE, print_rows
from quality import texts_of

from pulsewright import Voice
from pulsewright.base.digest import digest

RECOGNISER = "openai/whisper-base"
RATES = (2, 2.5, 3, 4)
_ESPEAK_WORDS_PER_MINUTE = 175
_PACE_STEP = 10
_SEARCHES, _CLOSE_ENOUGH = 6, 0.005

Speak = Callable[[str, float, Path], object]
"""Such a function speaks the sentence of an id, at a rate, into a file."""


def systems(voice: Voice, slt: Path, texts: Mapping[str, str]) -> dict[str, Speak]:
    def run(*command: object) -> None:
        subprocess.run([*map(str, command)], check=True)

    def flite(name: str, rate: float, out: Path) -> None:
        stretch = f"duration_stretch={1 / rate}"
        run("flite", "-voice", "slt", "--setf", stretch, "-t", texts[name], "-o", out)

    def espeak(name: str, rate: float, out: Path) -> None:
        speed = round(_ESPEAK_WORDS_PER_MINUTE * rate)
        run("espeak-ng", "-v", "en-us", "-s", speed, "-w", out, texts[name])

    def hts(name: str, rate: float, out: Path) -> None:
        run("hts_engine", "-m", HTS_VOICE, "-r", rate, "-ow", out, slt / "lab" / f"{name}.lab")

    def ours(name: str, rate: float, out: Path) -> None:
        voice.say(texts[name], rate=rate).save(out)

    return {"Pulsewright": ours, "Flite": flite, "espeak-ng": espeak, "hts_engine": hts}


def spoken(speak: Speak, texts: Mapping[str, str], rate: float, folder: Path) -> float:
    """Fill the folder, and return its words per minute."""
    folder.mkdir(parents=True, exist_ok=True)
    for name in texts:
        speak(name, rate, folder / f"{name}.wav")
    sounds = (np.flatnonzero(abs(each) > LEVEL / 2) for each in read_folder(folder).values())
    minutes = sum(int(each[-1] - each[0]) for each in sounds) / RATE / 60
    return sum(len(text.split()) for text in texts.values()) / minutes


def matched(
    speak: Speak, texts: Mapping[str, str], rate: float, pace: float, folder: Path
) -> float:
    """Fill the folder as `spoken` does, as near to `pace` words a minute as possible."""
    for _ in range(_SEARCHES):
        reached = spoken(speak, texts, rate, folder)
        if abs(reached / pace - 1) < _CLOSE_ENOUGH:
            break
        rate *= pace / reached
    return reached


def stretched(folder: Path, factor: float) -> Path:
    """Slow the speech down by sox's WSOLA, and return the folder of the results."""
    (slower := folder / "stretched").mkdir(exist_ok=True)
    for path in folder.glob("*.wav"):
        effects = ["gain", "-3", "tempo", "-s", str(1 / factor)]
        subprocess.run(["sox", "-R", "-V1", path, slower / path.name, *effects], check=True)
    return slower


def word_errors(folder: Path, texts: Mapping[str, str], recogniser: str) -> float:
    """The peers' speech is the same in every run, so each result is kept under its digest."""
    sounds = [soundfile.read(path)[0].tobytes().hex() for path in sorted(folder.glob("*.wav"))]
    kept = folder / f"{digest(recogniser + ''.join(sounds))}.json"
    if not kept.exists():
        kept.write_text(json.dumps(whisper_word_errors(folder, texts, recogniser)))
    return float(json.loads(kept.read_text()))


def plot(errors: Mapping[str, Mapping[float, Sequence[float]]], path: Path) -> None:
    """Plot each system's errors against its rate, as spoken and as stretched back."""
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    panels = figure.subplots(1, 2, sharey=True)
    for at, (panel, title) in enumerate(zip(panels, ("As spoken", "Stretched back"), strict=True)):
        for (name, by_rate), marker in zip(errors.items(), "os^D", strict=True):
            rates = sorted(by_rate)
            panel.plot(rates, [by_rate[rate][at] for rate in rates], marker=marker, label=name)
        panel.set(title=title, xlabel="times the speaker's pace", xticks=rates, ylim=(0, 100))
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("words that the recogniser gets wrong, %")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--split", default="test", help="settings are chosen on dev")
    parser.add_argument("--rates", nargs="+", type=float, default=RATES)
    parser.add_argument("--recogniser", default=RECOGNISER)
    arguments = parser.parse_args()
    every = texts_of(arguments.slt)
    names = (arguments.slt / "etc" / f"{arguments.split}.txt").read_text().split()
    texts, out = {name: every[name] for name in names}, arguments.out / arguments.split
    speakers = systems(Voice.load(arguments.voice), arguments.slt, texts)
    usual = spoken(speakers["Pulsewright"], texts, 1, out / "usual")
    rows: list[tuple[list[str], list[Future[float]]]] = []
    with judges() as pool:
        for rate in arguments.rates:
            pace = spoken(speakers["Pulsewright"], texts, rate, out / f"Pulsewright-{rate:g}")
            for name, speak in speakers.items():
                folder, reached = out / f"{name}-{rate:g}", pace
                if name != "Pulsewright":
                    # The pace is rounded down, so that the peers are never the faster ones.
                    reached = matched(speak, texts, rate, pace // _PACE_STEP * _PACE_STEP, folder)
                heard = [folder, stretched(folder, reached / usual)]
                scores = [pool.submit(word_errors, f, texts, arguments.recogniser) for f in heard]
                rows.append(([f"{rate:g}", name, f"{reached:.0f}"], scores))
        cells = ([*row, *(f"{each.result():.1f} %" for each in scores)] for row, scores in rows)
        print_rows(["rate", "system", "words a minute", "word errors", "stretched back"], *cells)
    errors: dict[str, dict[float, list[float]]] = {name: {} for name in speakers}
    for (rate, name, _), scores in rows:
        errors[name][float(rate)] = [each.result() for each in scores]
    plot(errors, out / "fast-speech.png")


if __name__ == "__main__":
    main()
