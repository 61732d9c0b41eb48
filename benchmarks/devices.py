"""Compare voices that were exported for Piper with themselves in Pulsewright, and with Piper's own.

Install what scoreboard.py needs, and give this script the folders of builds from text:
python benchmarks/devices.py BUILD... --nisqa nisqa_tts.tar --out DIR [--split dev] [--megabytes N]
"""

import argparse
import time
import wave
from collections.abc import Sequence
from pathlib import Path

import onnxruntime
from judge import Judge, judges, whisper_word_errors
from piper import PiperVoice
from processes import PULSEWRIGHT, print_rows, run

from pulsewright import Voice
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.synthetic import english_prompts, piper_files
from pulsewright.cli.building.demo import VOICE

FORMS = {"mos": "{:.2f}", "naturalness": "{:.2f}", "word errors": "{:.1f} %"}
SHORT = {"en": "The light is on.", "es": "La luz está encendida.", "fr": "La lumière est allumée."}
TIMED_SENTENCES, REPEATS = 15, 3


def on_one_core(model: Path | str, config: Path | str | None = None) -> PiperVoice:
    voice, options = PiperVoice.load(model, config), onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    voice.session = onnxruntime.InferenceSession(model, options)
    return voice


def speed(voice: PiperVoice, texts: Sequence[str]) -> float:
    """Return the times real time, at the best of a few runs."""

    def once() -> float:
        started = time.perf_counter()
        chunks = [chunk for text in texts for chunk in voice.synthesize(text)]
        spent = time.perf_counter() - started
        return sum(len(each.audio_float_array) / each.sample_rate for each in chunks) / spent

    return max(once() for _ in range(REPEATS))


def first_audio_seconds(voice: PiperVoice, text: str) -> float:
    def once() -> float:
        started = time.perf_counter()
        next(iter(voice.synthesize(text)))
        return time.perf_counter() - started

    return sorted(once() for _ in range(3 * REPEATS))[3 * REPEATS // 2]


def scored(folder: Path, texts: dict[str, str], language: str, nisqa: Path) -> dict[str, float]:
    if language == "en":
        return Judge(None, texts, nisqa)(folder)
    errors = whisper_word_errors(folder, texts, language=language)
    return Judge(None, {}, nisqa)(folder) | {"word errors": errors}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", type=Path, nargs="+")
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the voices and their speech")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--megabytes", default="8")
    arguments = parser.parse_args()
    peer = on_one_core(*piper_files(VOICE))
    peer_speed = speed(peer, english_prompts()[:TIMED_SENTENCES])
    peer_wait = first_audio_seconds(peer, SHORT["en"])
    costs = [[VOICE, "63", "", f"{peer_speed:.0f}", "1", f"{1000 * peer_wait:.0f} ms", "1"]]
    work = {}
    for build in arguments.builds:
        out, own = arguments.out / build.name, Voice.load(build / "voice.pwv")
        model, language = out / "voice.onnx", own.info()["language"][:2]
        options = "-o", model, "--megabytes", arguments.megabytes
        spent = run(*PULSEWRIGHT, "export", build / "voice.pwv", *options, quiet=True)
        entries = Manifest.read(build / "manifest.json").part(arguments.split)
        texts, exported = {each.id: each.text or "" for each in entries}, on_one_core(model)
        folders = {host: out / arguments.split / host for host in ("Pulsewright", "Piper")}
        folders["Piper"].mkdir(parents=True, exist_ok=True)
        for name, text in texts.items():
            own.say(text).save(folders["Pulsewright"] / f"{name}.wav")
            with wave.open(str(folders["Piper"] / f"{name}.wav"), "wb") as file:
                exported.synthesize_wav(text, file)
        work |= {(build.name, host): (each, texts, language) for host, each in folders.items()}
        times = speed(exported, [*texts.values()][:TIMED_SENTENCES])
        wait = first_audio_seconds(exported, SHORT.get(language, SHORT["en"]))
        size = f"{model.stat().st_size / 1e6:.1f}", f"{spent.cpu_seconds:.0f} s"
        timed = f"{times:.0f}", f"{times / peer_speed:.1f}", f"{1000 * wait:.1f} ms"
        costs.append([build.name, *size, *timed, f"{wait / peer_wait:.2f}"])
    head = ["MB", "CPU to export", "times real time", "ratio", "first audio", "ratio"]
    print_rows(["voice", *head], *costs)
    with judges() as pool:
        nisqa = arguments.nisqa.resolve()
        futures = {names: pool.submit(scored, *each, nisqa) for names, each in work.items()}
    rows = (
        [*names, *(form.format(future.result()[key]) for key, form in FORMS.items())]
        for names, future in futures.items()
    )
    print_rows(["voice", "in", *FORMS], *rows)


if __name__ == "__main__":
    main()
