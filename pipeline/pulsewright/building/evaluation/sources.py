"""Find and name the systems in what a user gives: builds, sweeps and folders of audio."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.audio_suffixes import without_originals
from pulsewright.base.bundled import as_typed, find_voice
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.folders import child
from pulsewright.building.evaluation.audio import NATURAL, audio_in, file_digests, system_of
from pulsewright.building.evaluation.builds import (
    SAMPLES,
    VOICE,
    Source,
    SpeakAnew,
    build_recordings,
    build_systems,
    is_build,
)

SWEEP = "sweep.json"
_SWEEP_FORMAT = 1


class _Opened(NamedTuple):
    """This is what one argument gives. A folder's only system has the key ""."""

    argument: str
    name: str
    place: Path
    systems: dict[str, Source]

    def keys(self, prefix: str) -> list[str]:
        if "" in self.systems:
            return [prefix or self.place.name]
        return [f"{prefix}/{own}" if prefix else own for own in self.systems]


def open_sources(
    given: Sequence[str | Path],
    reserved: Collection[str] = (),
    speak_anew: SpeakAnew | None = None,
    open_voice: Callable[[Path], dict[str, Source]] | None = None,
) -> dict[str, Source]:
    """Open each of `given`, which is a path or `NAME=PATH`. Files are for `open_voice`."""
    opened = []
    for argument in map(str, given):
        name, path = named(argument, wants_voices=bool(open_voice))
        if path.is_file() and open_voice:
            systems = open_voice(path)
        else:
            path = path.parent if path.name in (VOICE, SWEEP) and path.is_file() else path
            systems = _open(path, speak_anew)
        opened.append(_Opened(argument, name, path.resolve(), systems))
    found: dict[str, Source] = {}
    for each in opened:
        keys = each.keys(each.name or _distinction(each, opened))
        for written, source in zip(keys, each.systems.values(), strict=True):
            key = unicodedata.normalize("NFC", written)
            if key in (*reserved, *found) or not key.isprintable():
                problem = "taken" if key.isprintable() else "not plain text"
                cure = "Give another as NAME=PATH."
                raise InputError(f"{each.argument}: the name {key!r} is {problem}. {cure}")
            found[key] = source
    return found


def named(argument: str, *, wants_voices: bool) -> tuple[str, Path]:
    """Split `NAME=PATH`. Where voices are wanted, a folder named `en` is written `./en`."""
    name, equals, path = argument.partition("=")
    if not equals or Path(argument).exists():
        name, path = "", argument
    place = Path(path) if Path(path).exists() and not wants_voices else find_voice(path)
    if not (place := place.expanduser()).exists():
        raise InputError(f"{path}: there is no such folder or voice. Check the path.")
    return name.strip(), place


def open_folder(folder: Path, speak_anew: SpeakAnew | None = None) -> Source:
    """Open a folder of audio. One that belongs to a build is checked as the whole build is."""
    place = folder.resolve()
    if place.parent.name == SAMPLES and is_build(build := place.parents[1]):
        return build_systems(build, speak_anew, only=place.name)[place.name]
    if is_build(build := place.parent if place.name == NATURAL else place):
        system = build_recordings(build)
        problem = "lacks the build's present recordings. Finish the build."
    else:
        files = audio_in(folder) or audio_in(child(folder, "wav") or folder)
        system = system_of(without_originals(files))
        problem = "holds no audio files. Give a folder of WAV files."
    if not system:
        raise InputError(f"{folder}: {problem}")
    return Source(system)


def _open(path: Path, speak_anew: SpeakAnew | None) -> dict[str, Source]:
    if path.is_file():
        raise InputError(
            f"{as_typed(path)}: is a file, and not the {VOICE} of a build. Give a folder of WAV "
            "files, or a build's folder. `listen make` also takes a voice and --file with "
            "sentences for it."
        )
    if (path / SWEEP).is_file():
        return _sweep_systems(path, speak_anew)
    if is_build(path):
        return build_systems(path, speak_anew)
    return {"": open_folder(path, speak_anew)}


def _sweep_systems(sweep: Path, speak_anew: SpeakAnew | None) -> dict[str, Source]:
    """Return each variant's systems. One that the setting does not change is given once."""
    by_name: dict[str, dict[str, Source]] = defaultdict(dict)
    for variant in _variants(sweep):
        for name, source in build_systems(sweep / variant, speak_anew).items():
            by_name[name][f"{variant}/{name}"] = source
    changed: dict[str, Source] = {}
    unchanged: dict[str, Source] = {}
    for name, sources in by_name.items():
        first, *others = [file_digests(each.samples) for each in sources.values()]
        if first and others and {*map(digest, others)} == {digest(first)}:
            unchanged[name] = next(iter(sources.values()))
        else:
            changed |= sources
    if changed:
        return changed | unchanged
    # That the setting changes nothing is a result, which one system alone would not show.
    return {key: source for sources in by_name.values() for key, source in sources.items()}


def _variants(sweep: Path) -> list[str]:
    path = sweep / SWEEP
    try:
        content = json.loads(path.read_bytes())
        is_newer = content["format"] > _SWEEP_FORMAT
        lacking = [name for name in content["variants"] if not is_build(sweep / name)]
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(f"{path}: is damaged. Run the sweep again.") from error
    if is_newer:
        raise InputError(f"{path}: is of format {content['format']}. Install a newer release.")
    if lacking:
        raise InputError(f"{sweep / lacking[0]}: is not a finished build. Run the sweep again.")
    return content["variants"]


def _distinction(one: _Opened, everything: Sequence[_Opened]) -> str:
    """Return as much of the end of a source's path as tells it from those with the same names."""
    names = {*one.keys("")}
    rivals = [
        each.place.parts
        for each in everything
        if not each.name and each.place != one.place and names.intersection(each.keys(""))
    ]
    if not rivals:
        return ""
    parts, count = one.place.parts, 1
    while any(other[-count:] == parts[-count:] for other in rivals):
        count += 1
    return "/".join(parts[1:][-count:])
