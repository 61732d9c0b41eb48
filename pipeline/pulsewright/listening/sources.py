"""The systems that a test can draw on: folders of audio, builds, and voices."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind, id_of, visible
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.corpus.audio import AUDIO_SUFFIXES, read_audio, without_originals
from pulsewright.engine.voice import Voice
from pulsewright.listening.kinds import ANCHORS, DEGRADED, NATURAL

_MAX_MEGABYTES = 1


@dataclass(frozen=True)
class Sample:
    origin: str
    """For messages."""
    read: Callable[[], tuple[Signal, int]]


System = dict[str, Sample]
"""By sentence."""


@dataclass
class Sources:
    systems: dict[str, System] = field(default_factory=dict)
    """Those that take part unless the recipe chooses."""
    recordings: System | None = None

    def add(self, name: str, system: System, origin: str) -> None:
        name = unicodedata.normalize("NFC", name)
        if name in (*ANCHORS, DEGRADED, *self.systems) or not name.isprintable():
            problem = "is taken" if name.isprintable() else "is not plain text"
            raise InputError(f"{origin}: the name {name!r} {problem}. Give another as NAME=PATH.")
        self.systems[name] = system


def gather_sources(
    given: Sequence[str], reference: Path | None, text: Path | None, encoding: str | None
) -> Sources:
    """Each of `given` is a path, or `NAME=PATH`. Voices speak the lines of `text`."""
    sources, has_spoken = Sources(), False
    for argument in given:
        name, path = _named(argument)
        build = path.parent if path.is_file() else path
        if path.is_file() and text:
            found, has_spoken = _spoken(path, text, encoding), True
        elif (build / "samples").is_dir() and (build / "voice.pwv").is_file():
            found = _built(path, build)
            if sources.recordings is None and _audio_in(build / NATURAL):
                sources.recordings = _folder(build / NATURAL)
        elif path.is_file():
            raise InputError(
                f"{path}: is a file. Give a folder of WAV files, a build's folder, or a voice "
                "and --file with sentences for it."
            )
        else:
            sources.add(name or path.resolve().name, _folder(path), argument)
            continue
        for excitation, system in found.items():
            sources.add(f"{name}/{excitation}" if name else excitation, system, argument)
    if text and not has_spoken:
        raise InputError(f"{text}: there is no voice to speak it. Name a .pwv file.")
    if reference:
        sources.recordings = _folder(reference)
    elif NATURAL in sources.systems:
        sources.recordings = sources.systems[NATURAL]
    return sources


def _audio_in(folder: Path) -> list[Path]:
    return files_of_kind(folder, AUDIO_SUFFIXES) if folder.is_dir() else []


def _named(argument: str) -> tuple[str, Path]:
    name, equals, path = argument.partition("=")
    if not equals or Path(argument).exists():
        name, path = "", argument
    if not (place := Path(path).expanduser()).exists():
        raise InputError(f"{path}: there is no such folder or voice. Check the path.")
    return name.strip(), place


def _built(path: Path, build: Path) -> dict[str, System]:
    if path.is_file() and path.name != "voice.pwv":
        raise InputError(f"{path}: is not the voice of the build beside it. Give --file too.")
    folders = [each for each in visible(build / "samples") if each.is_dir()]
    if not folders:
        raise InputError(f"{build}: held no sentence out. Give its voice.pwv, and --file.")
    return {folder.name: _folder(folder) for folder in folders}


def _folder(folder: Path) -> System:
    paths: dict[str, Path] = {}
    for path in without_originals(files_of_kind(folder, AUDIO_SUFFIXES)):
        if paths.setdefault(id_of(path), path) != path:
            raise InputError(f"{path}: is the same sentence as {paths[id_of(path)]}. Remove one.")
        if not id_of(path).isprintable():
            raise InputError(f"{path}: has a name that is not plain text. Rename it.")
    if not paths:
        raise InputError(f"{folder}: holds no audio files. Give a folder of WAV files.")
    return {name: Sample(str(path), partial(read_audio, path)) for name, path in paths.items()}


def _spoken(path: Path, text: Path, encoding: str | None) -> dict[str, System]:
    """Sentences are named 001, 002 and so on, whatever blank lines lie between them."""
    voice = Voice.load(path)
    lines = list(numbered_lines(read_user_text(text, _MAX_MEGABYTES, encoding)))
    if not lines:
        raise InputError(f"{text}: is empty. Write one sentence on each line.")

    def sample(number: int, line: str, excitation: str) -> Sample:
        origin = f"{text}, line {number}"

        def read() -> tuple[Signal, int]:
            try:
                return voice.say(line, excitation=excitation)
            except InputError as error:
                raise InputError(f"{origin}: {error}") from error

        return Sample(origin, read)

    return {
        excitation: {f"{at:03}": sample(*line, excitation) for at, line in enumerate(lines, 1)}
        for excitation in voice.excitations
    }
