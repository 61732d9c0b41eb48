"""Where the speech for each input goes."""

from collections import Counter
from pathlib import Path

from pulsewright.base.errors import InputError


def wav_path(out: Path, stem: str) -> Path:
    """Where one utterance goes. Insisting on .wav keeps a slip from replacing a voice or a text."""
    if out.is_dir():
        return out / f"{stem}.wav"
    if out.suffix.lower() != ".wav" and (out.suffix or out.exists()):
        raise InputError(f"{out}: speech is written as WAV. Give -o a name that ends in .wav.")
    return out


def folder_targets(sources: list[Path], out: Path, kind: str) -> dict[Path, Path]:
    """A file in `out` for each of one folder's `sources`, which are called `kind`."""
    if out.is_file() or out.suffix.lower() == ".wav":
        raise InputError(f"{out}: cannot take a folder of {kind}. Give -o a folder.")
    stem, count = Counter(source.stem for source in sources).most_common(1)[0]
    if count > 1:
        raise InputError(
            f"{sources[0].parent}: has {count} {kind} named '{stem}'. Keep one of them."
        )
    return {source: out / f"{source.stem}.wav" for source in sources}


def report(seconds: float, given: Path, targets: dict[Path, Path], out: Path) -> None:
    where = f"{len(targets)} files in {out}" if given.is_dir() else targets[given]
    print(f"Wrote {seconds:.1f} s of speech to {where}")
