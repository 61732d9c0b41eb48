"""Find the systems that a test can compare, in folders of audio, builds and voices.

Nothing that an earlier build left in a build's folder is used.
"""

import json
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, NATURAL
from pulsewright.base.arrays import Signal
from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES, without_originals
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind, id_of
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.evaluation import origins
from pulsewright.building.workflow.stages.samples import held_out_labels
from pulsewright.speaking.engine.voice import Voice

_VOICE = "voice.pwv"
_MAX_MEGABYTES = 1  # This holds far more sentences than a test can use.
Sound = tuple[Signal, int]


class Sample(NamedTuple):
    """A sample is one sentence of one system. Messages name it by its `origin`."""

    origin: str
    read: Callable[[], Sound]


System = dict[str, Sample]  # The keys are the names of the sentences.


class Sources(NamedTuple):
    systems: dict[str, System]
    recordings: System


def gather_sources(
    given: Sequence[str], reference: Path | None, text: Path | None, encoding: str | None
) -> Sources:
    """Open each of `given`, which is a path or `NAME=PATH`. Voices speak the lines of `text`."""
    systems: dict[str, System] = {}
    recordings: System = {}
    named = [_named(argument) for argument in given]
    for argument, (name, path) in zip(given, named, strict=True):
        prefix, folder = name and f"{name}/", path.parent if path.is_file() else path
        if path.is_file() and text:
            found = _spoken(Voice.load(path), text, encoding)
        elif _is_build(folder) and path in (folder, folder / _VOICE):
            voice = Voice.load(folder / _VOICE)
            found = _build_samples(folder, voice, sorted(voice.excitations))
            recordings = recordings or _build_recordings(folder, voice)
        elif path.is_file():
            raise InputError(
                f"{path}: is a file, and not the {_VOICE} of a build. Give a folder of WAV files, "
                "a build's folder, or a voice and --file with sentences for it."
            )
        else:
            prefix, found = "", {name or path.resolve().name: _folder(path)}
        for own, system in found.items():
            key = unicodedata.normalize("NFC", prefix + own)
            if key in (*ANCHORS, DEGRADED, *systems) or not key.isprintable():
                problem = (
                    f"the name {key!r} is {'taken' if key.isprintable() else 'not plain text'}"
                )
                raise InputError(f"{argument}: {problem}. Give another as NAME=PATH.")
            systems[key] = system
    if text and not any(path.is_file() for _, path in named):
        raise InputError(f"{text}: there is no voice to speak it. Name a .pwv file.")
    return Sources(systems, _folder(reference) if reference else systems.get(NATURAL, recordings))


def _named(argument: str) -> tuple[str, Path]:
    name, equals, path = argument.partition("=")
    if not equals or Path(argument).exists():
        name, path = "", argument
    if not (place := Path(path).expanduser()).exists():
        raise InputError(f"{path}: there is no such folder or voice. Check the path.")
    return name.strip(), place


def _folder(folder: Path) -> System:
    """Open a folder of audio. One that belongs to a build is checked as the whole build is."""
    place = folder.resolve()
    if place.parent.name == "samples" and _is_build(build := place.parents[1]):
        return _build_samples(build, Voice.load(build / _VOICE), [place.name])[place.name]
    if place.name == NATURAL and _is_build(build := place.parent):
        system = _build_recordings(build, Voice.load(build / _VOICE))
        problem = "lacks the build's present recordings. Finish the build."
    else:
        system = _system_of(without_originals(_audio_in(folder)))
        problem = "holds no audio files. Give a folder of WAV files."
    if not system:
        raise InputError(f"{folder}: {problem}")
    return system


def _audio_in(folder: Path) -> list[Path]:
    return files_of_kind(folder, AUDIO_SUFFIXES) if folder.is_dir() else []


def _system_of(files: Iterable[Path]) -> System:
    system: System = {}
    for path in files:
        if (name := id_of(path)) in system:
            raise InputError(f"{path}: is the same sentence as {system[name].origin}. Remove one.")
        if not name.isprintable():
            raise InputError(f"{path}: has a name that is not plain text. Rename it.")
        system[name] = Sample(str(path), partial(read_audio, path))
    return system


def _is_build(folder: Path) -> bool:
    has_results = (folder / "samples").is_dir() or (folder / "stages").is_dir()
    return has_results and (folder / _VOICE).is_file()


def _build_samples(build: Path, voice: Voice, excitations: Sequence[str]) -> dict[str, System]:
    """Return the stored samples if the present voice spoke them, or else have it speak anew."""
    origin, systems = origins.voice_origin(build / _VOICE), {}
    for excitation in excitations:
        folder = build / "samples" / excitation
        if excitation not in voice.excitations:
            problem = f"was not spoken by {build / _VOICE}, which lacks that excitation."
            raise InputError(f"{folder}: {problem} Build again with it.")
        stored = dict.fromkeys(_audio_in(folder), origin)
        if stored and origins.with_origins(folder.parent, stored) == [*stored]:
            systems[excitation] = _system_of(stored)
        elif sentences := held_out_labels(build, voice.data):
            say = partial(voice.say, excitation=excitation)
            systems[excitation] = {
                name: Sample(f"{build}, '{name}'", partial(say, labels=labels))
                for name, labels in sentences.items()
            }
        else:
            cure = f"Hold some out and build again, or give its {_VOICE} and --file."
            raise InputError(f"{build}: has no held-out sentences for its present voice. {cure}")
    return systems


def _build_recordings(build: Path, voice: Voice) -> System:
    """Return the copies of those held-out recordings that the corpus still had when built."""
    folder, manifest = build / NATURAL, build / "manifest.json"
    if not ((folder / origins.FILE).is_file() and manifest.is_file()):
        return _system_of(_audio_in(folder))
    try:
        entries = json.loads(manifest.read_bytes())["entries"]
        digests = {each["id"]: each["audio_digest"] for each in entries if each["split"] == "test"}
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(f"{manifest}: is damaged. Remove it, and build again.") from error
    wanted = {
        path: origins.recording_origin(digests.get(id_of(path), ""), voice.sample_rate)
        for path in _audio_in(folder)
    }
    return _system_of(origins.with_origins(folder, wanted))


def _spoken(voice: Voice, text: Path, encoding: str | None) -> dict[str, System]:
    """Name the lines of `text` 001, 002 and so on, whatever blank lines lie between them."""

    def say(origin: str, line: str, excitation: str) -> Sound:
        try:
            return voice.say(line, excitation=excitation)
        except InputError as error:
            raise InputError(f"{origin}: {error}") from error

    if not (lines := list(numbered_lines(read_text(text, _MAX_MEGABYTES, encoding)))):
        raise InputError(f"{text}: is empty. Write one sentence on each line.")
    systems: dict[str, System] = {excitation: {} for excitation in voice.excitations}
    for at, (number, line) in enumerate(lines, 1):
        origin = f"{text}, line {number}"
        for excitation, system in systems.items():
            system[f"{at:03}"] = Sample(origin, partial(say, origin, line, excitation))
    return systems
