"""Measure quality against size, by speaking a build's test sentences with small exports.

Install what scoreboard.py needs, and give this script a build from English text:
python benchmarks/sizes.py BUILD --nisqa nisqa_tts.tar --out DIR [--figure FILE.png]
"""

import argparse
from pathlib import Path

from judge import Judge, judges
from matplotlib.figure import Figure
from processes import PULSEWRIGHT, print_rows, run

from pulsewright import Voice
from pulsewright.building.corpus.manifest import Manifest

MEGABYTES = (0.5, 1, 2)
FORMS = {"mos": "{:.2f}", "naturalness": "{:.2f}", "word errors": "{:.1f} %"}


def plot(results: dict[float, dict[str, float]], path: Path) -> None:
    figure = Figure(figsize=(9, 2.6), layout="constrained")
    for axes, key in zip(figure.subplots(1, len(FORMS)), FORMS, strict=True):
        values = [each[key] for each in results.values()]
        axes.semilogx([*results], values, "o-")
        axes.set_xticks([*results], [f"{size:.2g}" for size in results])
        axes.minorticks_off()
        limits = (0, 1.3 * max(values)) if key == "word errors" else (2.5, 5)
        axes.set(title=key + " (%)" * (key == "word errors"), xlabel="MB", ylim=limits)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the voices and their speech")
    parser.add_argument("--figure", type=Path)
    arguments = parser.parse_args()
    full, out = arguments.build / "voice.pwv", arguments.out
    texts = {
        e.id: e.text or "" for e in Manifest.read(full.with_name("manifest.json")).part("test")
    }
    futures = {}
    with judges() as pool:
        for size in (None, *reversed(MEGABYTES)):
            path = out / f"{size}.pwv" if size else full
            if size:
                run(*PULSEWRIGHT, "export", full, "-o", path, "--megabytes", size)
            voice, folder = Voice.load(path), out / str(size or "full")
            for name, text in texts.items():
                voice.say(text).save(folder / f"{name}.wav")
            judge = Judge(None, texts, arguments.nisqa.resolve())
            futures[path.stat().st_size / 1e6] = pool.submit(judge, folder)
    results = {size: future.result() for size, future in futures.items()}
    rows = ([f"{s:.2f}", *(f.format(it[k]) for k, f in FORMS.items())] for s, it in results.items())
    print_rows(["MB", *FORMS], *rows)
    if arguments.figure:
        plot(results, arguments.figure)


if __name__ == "__main__":
    main()
