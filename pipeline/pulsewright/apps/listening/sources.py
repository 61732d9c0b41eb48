"""The systems that a test can draw on: folders of audio, builds, and voices."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.apps.listening.builds import SAMPLES, VOICE, Build, HeldOut, is_build
from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, NATURAL
from pulsewright.apps.listening.systems import Sample, System, system_in
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.speaking.engine.voice import Voice

_MAX_MEGABYTES = 1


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
    given: Sequence[str],
    reference: Path | None,
    text: Path | None,
    encoding: str | None,
    held_out: HeldOut | None = None,
) -> Sources:
    """Each of `given` is a path, or `NAME=PATH`. Voices speak the lines of `text`."""
    sources, has_spoken = Sources(), False
    for argument in given:
        name, path = _named(argument)
        folder = path.parent if path.is_file() else path
        if path.is_file() and text:
            found, has_spoken = _spoken(path, text, encoding), True
        elif is_build(folder):
            if path.is_file() and path.name != VOICE:
                raise InputError(f"{path}: is not the voice of the build beside it. Give --file.")
            build = Build(folder, held_out)
            found = {excitation: build.samples(excitation) for excitation in build.excitations}
            sources.recordings = sources.recordings or build.recordings()
        elif path.is_file():
            raise InputError(
                f"{path}: is a file. Give a folder of WAV files, a build's folder, or a voice "
                "and --file with sentences for it."
            )
        else:
            sources.add(name or path.resolve().name, _folder(path, held_out), argument)
            continue
        for excitation, system in found.items():
            sources.add(f"{name}/{excitation}" if name else excitation, system, argument)
    if text and not has_spoken:
        raise InputError(f"{text}: there is no voice to speak it. Name a .pwv file.")
    if reference:
        sources.recordings = _folder(reference, held_out)
    elif NATURAL in sources.systems:
        sources.recordings = sources.systems[NATURAL]
    return sources


def _named(argument: str) -> tuple[str, Path]:
    name, equals, path = argument.partition("=")
    if not equals or Path(argument).exists():
        name, path = "", argument
    if not (place := Path(path).expanduser()).exists():
        raise InputError(f"{path}: there is no such folder or voice. Check the path.")
    return name.strip(), place


def _folder(folder: Path, held_out: HeldOut | None) -> System:
    """A folder that belongs to a build is held to the same checks as the whole build."""
    place = folder.resolve()
    if place.parent.name == SAMPLES and is_build(place.parents[1]):
        return Build(place.parents[1], held_out).samples(place.name)
    if place.name == NATURAL and is_build(place.parent):
        if recordings := Build(place.parent, held_out).recordings():
            return recordings
        raise InputError(f"{folder}: lacks the build's present recordings. Finish the build.")
    return system_in(folder)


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
