"""Build six real voices with default settings, and score each beside its own recordings.

apt install ffmpeg festvox-ru asterisk-core-sounds-{en,it,fr}{,-g722}
pip install '.[demo]' torch transformers jiwer librosa matplotlib pandas tqdm speechmos
pip install --no-deps distillmos xls_r_sqa nisqa==2.0.post2 resemblyzer
python benchmarks/scoreboard.py SLT HOME_ES --nisqa nisqa_tts.tar --out DIR [--split dev]

Choose settings on the dev sentences, and report the test ones. The weights of NISQA-TTS are at
https://github.com/gabrielmittag/NISQA, and HOME_ES at https://github.com/daniel-dona/voice-dataset.
"""

import argparse
import json
import shutil
from pathlib import Path

import soundfile
from builds import Build
from judge import Listener, judges, opinions, read_folder, spectral_distances
from panel import against, p808
from processes import build, print_rows
from voices import Speaker, prepare, speakers

from pulsewright import Voice
from pulsewright.base.digest import digest
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.corpus.manifest import Entry
from pulsewright.building.corpus.settings import Split
from pulsewright.building.corpus.synthetic import read_aloud
from pulsewright.cli.building.demo import VOICE

MOST_SENTENCES = 30
RECORDINGS, COPY, SPOKEN, PIPER = "recordings", "copy synthesis", "the voice", "Piper"
FORMS = dict.fromkeys(["mos", "naturalness", "P.808", "likeness"], "{:.2f}") | {
    **dict.fromkeys(["SSL distance", "SSL floor", "SSL above floor", "mcd", "spread"], "{:.2f}"),
    "pitch range": "{:.2f}",
    "pitch correlation": "{:.2f}",
    "letter errors": "{:.1f} %",
}


def write_speech(
    folder: Path, speaker: Speaker, split: Split, settings: list[str]
) -> dict[str, str]:
    """Fill a folder under `folder / split` for each system, and return the texts by id."""
    corpus = folder / "corpus"
    entries: list[Entry] = prepare(speaker, corpus)[split][:MOST_SENTENCES]
    texts = {entry.id: entry.text or "" for entry in entries}
    shutil.rmtree(folder / split, ignore_errors=True)
    for system in (RECORDINGS, COPY, SPOKEN):
        (folder / split / system).mkdir(parents=True)
    for entry in entries:
        recording = read_audio(corpus / entry.audio)
        soundfile.write(folder / split / RECORDINGS / f"{entry.id}.wav", *recording)
    given = ["use_labels=false", f"text.language={speaker.language}", "excitations=mixed-phase"]
    build(corpus, folder / "build", *given, *settings, until="voice")
    voice = Voice.load(folder / "build" / "voice.pwv")
    for name, text in texts.items():
        voice.say(text).save(folder / split / SPOKEN / f"{name}.wav")
    for name, sentence in Build(folder / "build").held_out(split):
        if name in texts:
            copy = sentence.copy_synthesis("mixed-phase")
            soundfile.write(folder / split / COPY / f"{name}.wav", copy, voice.sample_rate)
    return texts


def scored(listener: Listener, folder: Path, memory: Path) -> dict[str, float]:
    import torch

    torch.set_num_threads(1)
    spoken = read_folder(folder)
    if folder.name in (PIPER, COPY):
        found = dict(zip(FORMS, opinions(folder, listener.nisqa_weights), strict=False))
    else:
        found = _listened_to(listener, folder, memory)
    with torch.inference_mode():
        found["P.808"] = p808([*spoken.values()])
        if folder.name not in (RECORDINGS, PIPER):
            natural = read_folder(folder.with_name(RECORDINGS))
            found |= against(natural, spoken) | spectral_distances(natural, spoken)
    return found


def _listened_to(listener: Listener, folder: Path, memory: Path) -> dict[str, float]:
    """Whisper is slow, so speech that has not changed is not listened to again."""
    sounds = [digest(path.read_bytes()) for path in sorted(folder.glob("*.wav"))]
    path = memory / f"{digest([sounds, listener.texts])}.json"
    if not path.exists():
        memory.mkdir(exist_ok=True)
        path.write_text(json.dumps(listener(folder), ensure_ascii=False, indent=1))
    return json.loads(path.read_text())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("home_es", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--out", type=Path, required=True, help="keeps the builds and the speech")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--only", nargs="+", metavar="VOICE")
    parser.add_argument("--set", action="append", default=[], dest="settings")
    arguments = parser.parse_args()
    known, out, split = speakers(arguments.slt, arguments.home_es), arguments.out, arguments.split
    results = {}
    with judges() as pool:
        for name in arguments.only or known:
            texts = write_speech(out / name, known[name], split, arguments.settings)
            listener = Listener(known[name].language, texts, arguments.nisqa.resolve())
            if peers := [PIPER] * (name == "slt"):
                read_aloud(texts, out / name / split / PIPER, VOICE, Workers())
            for system in (RECORDINGS, COPY, SPOKEN, *peers):
                folder = out / name / split / system
                results[name, system] = pool.submit(scored, listener, folder, out / "scores")
    rows = (
        [*names, *(form.format(it[key]) if key in it else "" for key, form in FORMS.items())]
        for names, it in zip(results, (each.result() for each in results.values()), strict=True)
    )
    print_rows(["voice", "speech", *FORMS], *rows)


if __name__ == "__main__":
    main()
