"""Find the systems that a test can compare, and have voices speak what is not stored."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED
from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.building.evaluation.audio import NATURAL, Sample, Sound, System
from pulsewright.building.evaluation.builds import SAMPLES, VOICE, Source, build_recordings
from pulsewright.building.evaluation.facts import SystemFacts, facts_of
from pulsewright.building.evaluation.sources import named, open_folder, open_sources
from pulsewright.building.workflow.stages.samples import held_out_labels
from pulsewright.speaking.engine.voice import Voice

_MAX_MEGABYTES = 1  # This holds far more sentences than a test can use.


class Sources(NamedTuple):
    """There are `facts` of those systems that a voice spoke."""

    systems: dict[str, System]
    recordings: System
    facts: dict[str, SystemFacts]


def gather_sources(
    given: Sequence[str], reference: Path | None, text: Path | None, encoding: str | None
) -> Sources:
    """Open each of `given`, which is a path or `NAME=PATH`. Voices speak the lines of `text`."""
    open_voice = partial(_spoken, text=text, encoding=encoding) if text else None
    found = open_sources(given, (*ANCHORS, DEGRADED), _spoken_anew, open_voice)
    paths = [named(argument, wants_voices=bool(text))[1].resolve() for argument in given]
    if text and not any(path.is_file() for path in paths):
        raise InputError(f"{text}: there is no voice to speak it. Name a .pwv file.")
    if reference:
        recordings = open_folder(reference).samples
    elif NATURAL in found:
        recordings = found[NATURAL].samples
    else:
        # One folder of a build's samples is given for itself, and does not bring the recordings.
        builds = (
            each.build
            for each in found.values()
            if each.build and each.build.resolve() / SAMPLES / each.name not in paths
        )
        recordings = next(filter(None, map(build_recordings, dict.fromkeys(builds))), {})
    facts = {name: each.facts for name, each in found.items() if each.facts}
    return Sources({name: each.samples for name, each in found.items()}, recordings, facts)


def _spoken_anew(build: Path, voice: Voice, excitation: str) -> System:
    if not (sentences := held_out_labels(build, voice.data)):
        cure = f"Hold some out and build again, or give its {VOICE} and --file."
        raise InputError(f"{build}: has no held-out sentences for its present voice. {cure}")
    say = partial(voice.say, excitation=excitation)
    return {
        name: Sample(f"{build}, '{name}'", partial(say, labels=labels))
        for name, labels in sentences.items()
    }


def _spoken(path: Path, text: Path, encoding: str | None) -> dict[str, Source]:
    """Name the lines of `text` 001, 002 and so on, whatever blank lines lie between them."""
    voice = Voice.load(path)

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
    facts = facts_of(path, voice.data, [*systems], split=None)
    return {name: Source(system, facts[name]) for name, system in systems.items()}
