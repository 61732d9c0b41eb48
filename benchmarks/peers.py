"""Compare Pulsewright with Piper, hibari-tts, RHVoice, Flite and HTS, on SLT's test sentences.

apt install festival festvox-us-slt-hts flite rhvoice rhvoice-english time  # RHVoice is in non-free
pip install piper-tts hibari-tts  # Install what quality.py needs too.
python benchmarks/peers.py VOICE SLT --nisqa nisqa_tts.tar --out DIR

Times are of the whole process on one core, by turns.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import soundfile
from judge import Judge, judges
from processes import HTS_VOICE, PULSEWRIGHT, print_rows
from quality import texts_of
from speaking_speed import SENTENCE, by_turns

_PIPER = "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx"
_LONG_TEXT_SENTENCES = 30


class System(NamedTuple):
    voice_file: Path
    command: Callable[[Path], list[object]]
    """This gives the command that speaks its standard input into a file."""

    def speak(self, text: str, out: Path, *prefix: object) -> None:
        words = [*map(str, (*prefix, *self.command(out)))]
        subprocess.run(words, input=f"{text}\n", text=True, capture_output=True, check=True)


def systems(voice: Path) -> dict[str, System]:
    from huggingface_hub import hf_hub_download

    piper, _ = (hf_hub_download("rhasspy/piper-voices", _PIPER + end) for end in ("", ".json"))
    festival = ["text2wave", "-eval", "(voice_cmu_us_slt_arctic_hts)", "-o"]
    return {
        "Pulsewright": System(voice, lambda out: [*PULSEWRIGHT, "say", voice, "-o", out]),
        "Piper": System(
            Path(piper), lambda out: [sys.executable, "-m", "piper", "-m", piper, "-f", out]
        ),
        "hibari-tts": System(
            Path(str(files("hibari") / "assets" / "hibari.onnx")),
            lambda out: [Path(sys.executable).with_name("hibari"), "--seed", 0, "-o", out],
        ),
        "RHVoice": System(
            Path("/usr/share/RHVoice/voices/slt/24000/voice.data"),
            lambda out: ["RHVoice-test", "-p", "slt", "-o", out],
        ),
        "Flite": System(
            next(Path("/usr/lib").rglob("libflite_cmu_us_slt.so.1")),
            lambda out: ["flite", "-voice", "slt", "-o", out],
        ),
        "HTS, in Festival": System(Path(HTS_VOICE), lambda out: [*festival, out]),
    }


def costs(every: dict[str, System], long_text: str, out: Path) -> dict[str, list[str]]:
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(cores)])
    sound, kilobytes, rows = out / "timed.wav", out / "kilobytes", {}
    short = by_turns({name: partial(s.speak, SENTENCE, sound) for name, s in every.items()}, 5)
    for name, system in every.items():
        system.speak(long_text, sound, "time", "--format=%M %e", "--output", kilobytes)
        memory, seconds = map(float, kilobytes.read_text().split())
        rows[name] = [
            f"{system.voice_file.stat().st_size / 1e6:.1f} MB",
            f"{memory * 1024 / 1e6:.0f} MB",
            f"{short[name]:.2f} s",
            f"{soundfile.info(sound).duration / seconds:.0f}",
        ]
    os.sched_setaffinity(0, cores)
    return rows


def fill(folder: Path, name: str, voice: Path, texts: dict[str, str]) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    system = systems(voice)[name]
    for each, text in texts.items():
        system.speak(text, folder / f"{each}.wav")
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True)
    parser.add_argument("--out", type=Path, required=True)
    arguments = parser.parse_args()
    every, out, all_texts = systems(arguments.voice), arguments.out, texts_of(arguments.slt)
    texts = {name: all_texts[name] for name in (arguments.slt / "etc/test.txt").read_text().split()}
    out.mkdir(parents=True, exist_ok=True)
    spent = costs(every, " ".join([*texts.values()][:_LONG_TEXT_SENTENCES]), out)
    with judges() as pool:
        speak = partial(fill, voice=arguments.voice, texts=texts)
        folders = pool.map(speak, [out / str(at) for at in range(len(every))], every)
        scores = pool.map(Judge(None, texts, arguments.nisqa), folders)
        rows = [
            [name, f"{s['mos']:.2f}", f"{s['naturalness']:.2f}", f"{s['word errors']:.1f} %", *cost]
            for (name, cost), s in zip(spent.items(), scores, strict=True)
        ]
    head = ["system", "mos", "naturalness", "word errors", "voice", "memory", "one sentence"]
    print_rows([*head, "times real time"], *rows)


if __name__ == "__main__":
    main()
