"""Find the recordings that some systems are measured against, and the sentences that all have."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.findings import some_of
from pulsewright.building.evaluation.audio import NATURAL, Sound, System
from pulsewright.building.evaluation.builds import Source, build_recordings
from pulsewright.building.evaluation.differences import FEWEST_SENTENCES
from pulsewright.building.evaluation.sources import open_folder
from pulsewright.dsp.resampling import resample

_NAMES_OF_RECORDINGS = (NATURAL, "recordings", "reference")
# A recording keeps most of its waveform through conversion and cleaning, and shares almost none
# with another reading of its sentence.
_LEAST_CORRELATION = 0.5


def with_recordings(
    sources: Mapping[str, Source], reference: Path | None
) -> tuple[dict[str, Source], System]:
    """Return the systems, and the recordings: those given, those so named, or the builds' own."""
    if reference:
        if not reference.is_dir():
            raise InputError(f"{reference}: is no folder. Give the recordings' to --reference.")
        return dict(sources), open_folder(reference).samples
    for name, source in sources.items():
        if name.lower() in _NAMES_OF_RECORDINGS:
            return {key: each for key, each in sources.items() if key != name}, source.samples
    builds = dict.fromkeys(each.build for each in sources.values() if each.build)
    recordings: System = {}
    for build in builds:
        for name, sample in build_recordings(build).items():
            if not (earlier := recordings.get(name)):
                recordings[name] = sample
                continue
            one, other = earlier.read(), sample.read()
            if not _is_same_recording(one, other):
                raise InputError(
                    f"{sample.origin}: is not the same recording as {earlier.origin}, so the "
                    "builds are of different corpora. Choose the recordings with --reference DIR."
                )
            if other[1] > one[1]:
                recordings[name] = sample
    if not recordings:
        raise InputError(
            "There are no recordings to measure the systems against. Give their folder with "
            "--reference DIR, or a build that has run to its end."
        )
    return dict(sources), recordings


def common_sentences(
    sources: Mapping[str, Source], recordings: System
) -> tuple[list[str], list[str]]:
    """Return the sentences that every system and the recordings have, and remarks on the others."""
    systems = {name: each.samples for name, each in sources.items()}
    spoken = set().union(*systems.values())
    systems["the reference"] = recordings
    common = sorted(spoken.intersection(*systems.values()))
    # Systems with the same sentences, as those of one build have, are named together.
    groups: dict[frozenset[str], list[str]] = {}
    for name, system in systems.items():
        groups.setdefault(frozenset(system), []).append(name)
    if len(common) < FEWEST_SENTENCES:
        splits = {each.facts.split for each in sources.values() if each.facts}
        cure = "Give a sentence's files the same name, and hold the same sentences out of builds."
        if {"dev", "test"} <= splits:
            cure = "A sweep speaks the dev sentences and a build the test ones: compare them apart."
        holdings = (
            f"{names[0]} has {len(own)}, such as {min(own)}" for own, names in groups.items()
        )
        raise InputError(
            f"A comparison needs {FEWEST_SENTENCES} or more sentences that every system has, and "
            f"there {'is 1' if common else 'are none'} ({'; '.join(holdings)}). {cure}"
        )
    remarks = [
        f"Left out for all systems, being missing from {some_of(names)}: {some_of(lacking)}."
        for own, names in groups.items()
        if (lacking := sorted(spoken - own))
    ]
    return common, remarks


def _is_same_recording(one: Sound, other: Sound) -> bool:
    first, second = (resample(*each, min(one[1], other[1])) for each in (one, other))
    count = min(len(first), len(second))
    norms = np.linalg.norm(first) * np.linalg.norm(second)
    return bool(abs(first[:count] @ second[:count]) > _LEAST_CORRELATION * norms)
