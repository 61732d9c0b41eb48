"""Open the samples and recordings of a build. Nothing that an earlier build left there is used."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.building.evaluation import origins
from pulsewright.building.evaluation.audio import NATURAL, System, audio_in, system_of
from pulsewright.building.evaluation.facts import COPY, SystemFacts, excitation_of, facts_of
from pulsewright.speaking.engine.voice import Voice

VOICE, SAMPLES = "voice.pwv", "samples"
SpeakAnew = Callable[
    [Path, Voice, str], System
]  # It is given a build, its voice and an excitation.


class Source(NamedTuple):
    """This is a system with what is known of it. `name` is the one that it has in its `build`."""

    samples: System
    facts: SystemFacts | None = None
    build: Path | None = None
    name: str = ""


def is_build(folder: Path) -> bool:
    has_results = (folder / SAMPLES).is_dir() or (folder / "stages").is_dir()
    return has_results and (folder / VOICE).is_file()


def build_systems(
    build: Path, speak_anew: SpeakAnew | None, only: str | None = None
) -> dict[str, Source]:
    """Return the stored samples that the present voice spoke, and have it speak the others anew."""
    voice, origin = Voice.load(build / VOICE), origins.voice_origin(build / VOICE)
    excitations, systems = sorted(voice.excitations), {}
    for name in [only] if only else [*excitations, *(each + COPY for each in excitations)]:
        folder = build / SAMPLES / name
        if excitation_of(name, voice.data) not in excitations:
            problem = f"was not spoken by {build / VOICE}, which lacks that excitation."
            raise InputError(f"{folder}: {problem} Build again with it.")
        stored = dict.fromkeys(audio_in(folder), origin)
        if stored and origins.with_origins(folder.parent, stored) == [*stored]:
            systems[name] = system_of(stored)
        elif name in excitations and speak_anew:
            systems[name] = speak_anew(build, voice, name)
        elif name in excitations or only:
            raise InputError(
                f"{folder}: does not hold just the samples that {build / VOICE} spoke. "
                "Run the build to its end, with some sentences held out."
            )
    spoken = next(iter(systems.values()))
    splits = (entry["split"] for name, entry in _held_out(build).items() if name in spoken)
    split = next(splits, None) or stored_scores(build).get("split")
    facts = facts_of(build / VOICE, voice.data, [*systems], split)
    return {name: Source(systems[name], facts[name], build, name) for name in systems}


def build_recordings(build: Path) -> System:
    """Return the copies of those held-out recordings that the corpus still had when built."""
    folder = build / NATURAL
    if not ((folder / origins.FILE).is_file() and (build / "manifest.json").is_file()):
        return system_of(audio_in(folder))
    entries, rate = _held_out(build), Voice.load(build / VOICE).sample_rate
    wanted = {
        path: origins.recording_origin(entry["audio_digest"], rate)
        for path in audio_in(folder)
        if (entry := entries.get(id_of(path)))
    }
    return system_of(origins.with_origins(folder, wanted))


def build_texts(build: Path) -> dict[str, str]:
    """Return the transcripts of the held-out sentences that have one."""
    return {
        name: text
        for name, entry in _held_out(build).items()
        if (text := entry["text"] or entry["unused_text"])
    }


def stored_scores(build: Path) -> dict[str, Any]:
    """Return the content of scores.json. It only saves work, so one that is damaged is ignored."""
    try:
        return dict(json.loads((build / "scores.json").read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _held_out(build: Path) -> dict[str, dict[str, Any]]:
    """Return the manifest's dev and test entries, whichever release wrote them."""
    if not (manifest := build / "manifest.json").is_file():
        return {}
    try:
        return {
            each["id"]: {"audio_digest": each["audio_digest"], "split": each["split"]}
            | {key: each.get(key) for key in ("text", "unused_text")}
            for each in json.loads(manifest.read_bytes())["entries"]
            if each["split"] != "train"
        }
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(f"{manifest}: is damaged. Remove it, and build again.") from error
