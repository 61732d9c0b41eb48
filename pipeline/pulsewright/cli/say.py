"""`pulsewright say`."""

from collections import Counter
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.cli.progress import progress_bar
from pulsewright.labels.labelfile import read_labels
from pulsewright.voice.api import Voice


def say_labels(voice_path: Path, labels: Path, out: Path, manner: dict[str, Any]) -> None:
    voice = Voice.load(voice_path)
    targets = (
        _folder_targets(labels, out) if labels.is_dir() else {labels: wav_path(out, labels.stem)}
    )
    for source in targets:
        read_labels(source)  # so that a bad file is found before anything is written
    seconds = 0.0
    with progress_bar() as workers:
        for source, target in workers.track(targets.items(), "speaking"):
            speech = voice.say(labels=source, **manner)
            speech.save(target)
            seconds += len(speech.samples) / speech.sample_rate
    where = f"{len(targets)} files in {out}" if labels.is_dir() else targets[labels]
    print(f"Wrote {seconds:.1f} s of speech to {where}")


def wav_path(out: Path, stem: str) -> Path:
    """Where one utterance goes. Insisting on .wav keeps a slip from replacing a voice or a text."""
    if out.is_dir():
        return out / f"{stem}.wav"
    if out.suffix.lower() != ".wav" and (out.suffix or out.exists()):
        raise InputError(f"{out}: speech is written as WAV. Give -o a name that ends in .wav.")
    return out


def _folder_targets(labels: Path, out: Path) -> dict[Path, Path]:
    sources = files_of_kind(labels, (".lab",))
    if not sources:
        raise InputError(f"{labels}: holds no .lab files. Check the path.")
    if out.is_file() or out.suffix.lower() == ".wav":
        raise InputError(f"{out}: cannot take a folder of labels. Give -o a folder.")
    stem, count = Counter(source.stem for source in sources).most_common(1)[0]
    if count > 1:
        raise InputError(f"{labels}: has {count} label files named '{stem}'. Keep one of them.")
    return {source: out / f"{source.stem}.wav" for source in sources}
