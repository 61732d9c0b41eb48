"""This module notices several speakers in a corpus, by their names, places or voices."""

import shlex
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ, Acoustics
from pulsewright.building.corpus.acoustics.partition import partition
from pulsewright.building.corpus.acoustics.sittings import SENTENCE_SECONDS, Sitting, colour_basis
from pulsewright.building.corpus.findings import CheckRun, some_of
from pulsewright.building.corpus.settings import ALL_SPEAKERS
from pulsewright.building.corpus.utterances import choosing
from pulsewright.building.corpus.utterances.choosing import MOST_LISTED, UNNAMED
from pulsewright.building.corpus.utterances.inspection import Inspected

# A few recordings of any speaker are taken for another's, so a group need not be quite pure.
_LEAST_PURITY = 0.85
# Either of these differences makes another voice, and so does 0.7 of both. They were set by trial.
_SEMITONES, _TIMBRE_DB = 4.5, 2.4
# One speaker's sentences lie this far from their mean, in the same measure.
_SCATTER = 0.9
# A few sentences of one speaker are often unusual, so a minority must differ more.
_FEWEST_OF_A_VOICE, _MINORITY, _MINORITY_STEP = 3, 0.15, 1.2
# A room or a microphone changes a spectrum's first orders most. Even a telephone has 8 bands.
_SMOOTH_ORDERS, _FEWEST_BANDS = 3, 8

_Groups = dict[str, list[Inspected]]


def find_speakers(run: CheckRun, inspected: list[Inspected]) -> list[Inspected]:
    """Name the speakers of an average voice. Refuse several people if none has been chosen."""
    if run.corpus.speaker not in (None, ALL_SPEAKERS):
        return inspected
    evidence, groups = _several(inspected, run.folder)
    if run.corpus.speaker == ALL_SPEAKERS:
        known = {each.name: speaker for speaker, group in groups.items() for each in group}
        known = known or _voice_of(inspected)
        if len({*known.values()}) > 1:
            return [replace(each, speaker=known.get(each.name, UNNAMED)) for each in inspected]
    if not groups:
        return inspected
    minutes = {name: sum(e.audio.seconds for e in group) / 60 for name, group in groups.items()}
    names = sorted(minutes, key=lambda name: -minutes[name])
    lines = [f"{evidence} {len(names)} speakers, and a voice is made from one:"]
    lines += [f"  {name[:40]}: {minutes[name]:.1f} min" for name in names[:MOST_LISTED]]
    if len(names) > MOST_LISTED:
        lines.append(f"  and {len(names) - MOST_LISTED} more")
    lines.append(
        f"Choose one, as with --set {shlex.quote(f'speaker={names[0][:40]}')}. "
        f"For their average, or if they are all one person, add --set speaker={ALL_SPEAKERS}."
    )
    raise InputError("\n".join(lines))


def _voice_of(inspected: list[Inspected]) -> dict[str, str]:
    voices = _find_voices({each.name: each.audio.acoustics for each in inspected})
    return {name: f"voice {n}" for n, names in enumerate(voices, start=1) for name in names}


def _several(inspected: list[Inspected], folder: Path) -> tuple[str, _Groups]:
    """Return what shows that there are several people, and the clips of each, or else nothing."""
    named = _grouped(inspected, (each.clip.speaker or UNNAMED for each in inspected))
    if len(named.keys() - {UNNAMED}) > 1:
        return f"{next(each.clip.source for each in inspected if each.clip.speaker)}: names", named
    groupings = [each for each in _groupings(inspected, folder) if len(each[1]) > 1]
    voice_of = _voice_of(inspected) if groupings else {}
    for how, groups in groupings if UNNAMED in named else ():
        if _follow_voices(groups, voice_of):
            return f"{folder}: its {how} sound like", groups
        if how == "folders" and _say_the_same(groups):
            return f"{folder}: its folders have the same sentences, and may be", groups
    return "", {}


def _groupings(inspected: list[Inspected], folder: Path) -> Iterator[tuple[str, _Groups]]:
    """Group the clips by their folder at each depth, by how their names start, and by channel."""
    for names in zip_longest(*(e.clip.audio.parent.relative_to(folder).parts for e in inspected)):
        yield "folders", _grouped(inspected, names)
    prefixes = [choosing.name_prefix(each.clip) for each in inspected]
    if all(prefixes) and len({*prefixes}) <= len(inspected) / 3:
        yield "files, by how their names start,", _grouped(inspected, prefixes)
    channels = (each.clip.channel for each in inspected)
    sides = (None if channel is None else choosing.channel_name(channel) for channel in channels)
    yield "channels", _grouped(inspected, sides)


def _grouped(inspected: list[Inspected], names: Iterable[str | None]) -> _Groups:
    groups = defaultdict(list)
    for each, name in zip(inspected, names, strict=True):
        if name:
            groups[name].append(each)
    return groups


def _follow_voices(groups: _Groups, voice_of: dict[str, str]) -> bool:
    """Return whether each group has mostly one voice, and not all have the same."""
    # Takes of one sentence sound alike whoever reads them, so such a group is no evidence.
    varied = (group for group in groups.values() if len({e.clip.text or e.name for e in group}) > 1)
    counts = [Counter(voice_of[e.name] for e in group if e.name in voice_of) for group in varied]
    commonest = [count.most_common(1)[0] for count in counts if count.total() > 2]
    pure = sum(count for _, count in commonest)
    return len(dict(commonest)) > 1 and pure >= _LEAST_PURITY * len(voice_of)


def _say_the_same(groups: _Groups) -> bool:
    """Return whether most texts are in several groups, each time in another recording."""
    readings = {(e.clip.text, e.audio.digest): name for name in groups for e in groups[name]}
    counts = Counter(text for text, _ in {(text, n) for (text, _), n in readings.items() if text})
    return len(counts) > 2 and 2 * sum(count > 1 for count in counts.values()) > len(counts)


def _find_voices(found: Mapping[str, Acoustics]) -> list[list[str]]:
    """Return the recordings of each voice that pitch and timbre tell apart, the largest first."""
    voiced = {n: a for n, a in found.items() if a.f0_hz and a.speech_seconds >= SENTENCE_SECONDS}
    if len(voiced) < 2 * _FEWEST_OF_A_VOICE:
        return []
    f0_hz = np.array([each.f0_hz for each in voiced.values()], dtype=float)
    pitch = 12 * np.log2(f0_hz) / _SEMITONES
    # The timbre is the colour's cosine transform, in the bands that nearly all recordings have.
    top_hz = np.quantile([each.bandwidth_hz for each in voiced.values()], 0.01)
    count = max(int(np.searchsorted(BAND_EDGES_HZ[1:], top_hz, "right")), _FEWEST_BANDS)
    colours = np.array([each.colour_db[:count] for each in voiced.values()])
    timbres = colours @ colour_basis(count)[_SMOOTH_ORDERS:].T / count
    points = np.column_stack([pitch, timbres / _TIMBRE_DB])
    points -= points.mean(axis=0)

    def distance(first: Ints, second: Ints) -> float:
        step = points[first].mean(axis=0) - points[second].mean(axis=0)
        scatter = max(_SCATTER**2, *(points[rows].var(axis=0).sum() for rows in (first, second)))
        by_chance = 3 * scatter * (1 / len(first) + 1 / len(second))
        return float(np.sqrt(max(step @ step - by_chance, 0)))

    directions = np.linalg.eigh(points.T @ points)[1][:, -2:]
    table = np.column_stack([pitch, points @ directions])
    groups = partition(table, np.full(table.shape[1], _SCATTER / 2), distance)
    names = list(voiced)
    main, *rooms = (Sitting.of({names[row]: voiced[names[row]] for row in each}) for each in groups)
    voices = [main.names]
    for rows, room in zip(groups[1:], rooms, strict=True):
        differs = len(rows) >= _MINORITY * len(names) or distance(groups[0], rows) >= _MINORITY_STEP
        if (room.is_noisy, room.echoes) != (main.is_noisy, main.echoes):
            # Noise and echo fill the spectrum's valleys, which leaves only the pitch to go by.
            differs = abs(pitch[rows].mean() - pitch[groups[0]].mean()) >= 1
        if differs and len(rows) >= _FEWEST_OF_A_VOICE:
            voices.append(room.names)
    return voices


def two_voices_warning(found: Mapping[str, Acoustics]) -> str | None:
    if len(voices := _find_voices(found)) < 2:
        return None
    one, other = (
        f"{len(names)} sentences at about "
        f"{np.median([found[name].f0_hz or 0 for name in names]):.0f} Hz ({some_of(names)})"
        for names in voices[:2]
    )
    people = "two people or more" if len(voices) > 2 else "two people"
    cure = "A voice is made from one speaker. Listen to both, and if they differ, keep one."
    return f"the recordings sound like {people}: {one}, and {other}. {cure}"
