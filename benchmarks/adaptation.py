"""Measure quality against minutes of speech, with and without a base, beside a full build.

Install what scoreboard.py needs, and give this script a full build from text:
python benchmarks/adaptation.py BUILD [NAME=BASE...] --nisqa WEIGHTS --out DIR [--figure FILE]

The few sentences are drawn by chance from those of the full build, and each set holds the smaller.
A build that ran only `--until corpus` will do, and then has no row. The usual base is `en`.
"""

import argparse
import json
import shutil
from collections.abc import Mapping
from pathlib import Path

import soundfile
from judge import Judge, Listener, judges, read_folder, spectral_distances
from matplotlib.figure import Figure
from panel import likeness, ssl_distances
from processes import build, print_rows

from pulsewright import Voice
from pulsewright.base.digest import digest
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.speaking.text.languages import is_english

FEWEST_WORDS, LONGEST_SECONDS = 5, 12
ALONE, FULL, RECORDINGS = "no base", "full build", "recordings"
FORMS = {"minutes": "{:.1f}", "errors": "{:.1f} %", "mos": "{:.2f}", "naturalness": "{:.2f}"}
FORMS |= {"likeness": "{:.3f}", "SSL distance": "{:.2f}", "mcd": "{:.2f} dB", "spread": "{:.2f}"}
Results = Mapping[tuple[str, int], Mapping[str, float]]
"""Each voice's figures are kept under its base and its number of sentences."""


def write_corpus(manifest: Manifest, count: int, folder: Path) -> float:
    """Link `count` training sentences into a corpus, and return its length in minutes."""

    def is_a_prompt(entry: Entry) -> bool:
        is_short = entry.seconds <= LONGEST_SECONDS and entry.start is None
        return is_short and len((entry.text or "").split()) >= FEWEST_WORDS

    chosen = sorted(filter(is_a_prompt, manifest.part("train")), key=lambda e: digest(e.id))[:count]
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "etc").mkdir(parents=True)
    (folder / "etc" / "test.txt").touch()
    for number, entry in enumerate(chosen):
        path = folder / f"{number:04}{Path(entry.audio).suffix}"
        path.symlink_to(manifest.path(entry.audio).resolve())
        path.with_suffix(".txt").write_text(entry.text or "")
    return sum(entry.seconds for entry in chosen) / 60


def scored(
    voice: Path, texts: Mapping[str, str], judge: Judge | Listener, folder: Path
) -> dict[str, float]:
    """The judges are slow, so a voice that has not changed is not listened to again."""
    import torch

    memory = folder.with_name(f"{digest([digest(voice.read_bytes()), texts, judge.texts])}.json")
    if not memory.exists():
        speaker = Voice.load(voice)
        for name, text in texts.items():
            speaker.say(text).save(folder / f"{name}.wav")
        natural, spoken = read_folder(folder.with_name(RECORDINGS)), read_folder(folder)
        found = judge(folder) | spectral_distances(natural, spoken)
        with torch.inference_mode():
            found["likeness"] = likeness(natural, spoken)
            found |= ssl_distances([*natural.values()], [*spoken.values()])
        memory.write_text(json.dumps(found, ensure_ascii=False))
    found = json.loads(memory.read_text())
    return {"errors" if "errors" in key else key: value for key, value in found.items()}


def plot(results: Results, path: Path) -> None:
    figure = Figure(figsize=(10, 3), layout="constrained")
    titles = {"errors": "word errors (%)", "naturalness": "naturalness", "likeness": "likeness"}
    full = next(each for (name, _), each in results.items() if name == FULL)
    for axes, (key, title) in zip(figure.subplots(1, len(titles)), titles.items(), strict=True):
        for base in dict.fromkeys(name for name, _ in results if name != FULL):
            points = [it for (name, _), it in results.items() if name == base]
            axes.semilogx(
                [p["minutes"] for p in points], [p[key] for p in points], "o-", label=base
            )
        axes.axhline(full[key], color="grey", ls="--", label=f"all {full['minutes']:.0f} minutes")
        axes.set_xticks([0.5, 1, 3], ["0.5", "1", "3"])
        axes.minorticks_off()
        axes.set(title=title, xlabel="minutes of speech")
    figure.axes[0].set_ylim(0)
    figure.axes[0].legend()
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("bases", nargs="*", default=["en=en"], metavar="NAME=BASE")
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the builds and the speech")
    parser.add_argument("--sentences", type=int, nargs="+", default=[10, 20, 60])
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--figure", type=Path, help="needs English, and the full build's voice")
    parser.add_argument("--whisper", action="store_true", help="counts errors outside English")
    arguments = parser.parse_args()
    manifest, out = Manifest.read(arguments.build / "manifest.json"), arguments.out
    reading, weights = manifest.reading, arguments.nisqa.resolve()
    if reading is None:
        parser.error(f"{arguments.build} was not built from text")
    texts = {str(n): e.text or "" for n, e in enumerate(manifest.part(arguments.split))}
    (speech := out / arguments.split / RECORDINGS).mkdir(parents=True, exist_ok=True)
    for name, entry in zip(texts, manifest.part(arguments.split), strict=True):
        soundfile.write(speech / f"{name}.wav", *read_audio(manifest.path(entry.audio)))
    judge: Judge | Listener = Judge(None, texts if is_english(reading.language) else {}, weights)
    if arguments.whisper and not judge.texts:
        judge = Listener(reading.language or "", texts, weights)
    bases = dict(each.split("=", 1) for each in arguments.bases)
    settings = [f"text.language={reading.language}", f"text.front_end={reading.front_end}"]

    minutes = sum(entry.seconds for entry in manifest.part("train")) / 60
    voices: dict[tuple[str, int], tuple[Path, dict[str, float]]] = {}
    for count in arguments.sentences:
        facts = {"minutes": write_corpus(manifest, count, corpus := out / f"corpus-{count}")}
        for name in (ALONE, *bases):
            based = [f"base={bases[name]}"] if name in bases else []
            folder = out / f"{name}-{count}"
            build(corpus, folder, *settings, *based, "excitations=mixed-phase", until="voice")
            voices[name, count] = (folder / "voice.pwv", facts)
    if (whole := arguments.build / "voice.pwv").exists():
        voices[FULL, len(manifest.part("train"))] = (whole, {"minutes": minutes})
    with judges() as pool:
        futures = {
            (n, c): pool.submit(scored, voice, texts, judge, speech.with_name(f"{n}-{c}"))
            for (n, c), (voice, _) in voices.items()
        }
    results = {key: voices[key][1] | future.result() for key, future in futures.items()}
    rows = (
        [str(count), name, *(form.format(it[k]) if k in it else "" for k, form in FORMS.items())]
        for (name, count), it in results.items()
    )
    print_rows(["sentences", "base", *FORMS], *rows)
    if arguments.figure:
        plot(results, arguments.figure)


if __name__ == "__main__":
    main()
