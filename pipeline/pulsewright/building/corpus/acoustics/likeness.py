"""This module tells whether recordings that name no speaker sound like two people."""

from collections.abc import Mapping

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.corpus.acoustics.measures import BAND_EDGES_HZ, Acoustics
from pulsewright.building.corpus.acoustics.partition import partition
from pulsewright.building.corpus.acoustics.sittings import SENTENCE_SECONDS, Sitting, colour_basis
from pulsewright.building.corpus.findings import some_of

# Either of these makes another voice by itself, and so does 0.7 of both.
_SEMITONES, _TIMBRE_DB = 4.5, 2.4
# One speaker's sentences lie this far from their mean, in the same measure.
_SCATTER = 0.9
# A few sentences of one speaker are often unusual, so a minority must differ more.
_FEWEST_OF_A_VOICE, _MINORITY, _MINORITY_STEP = 3, 0.15, 1.2
# A room or a microphone changes a spectrum's first orders most. Even a telephone has 8 bands.
_SMOOTH_ORDERS, _FEWEST_BANDS = 3, 8


def find_voices(found: Mapping[str, Acoustics]) -> list[list[str]]:
    """Return the recordings of each voice that pitch and timbre tell apart, the largest first."""
    voiced = {n: a for n, a in found.items() if a.f0_hz and a.speech_seconds >= SENTENCE_SECONDS}
    if len(voiced) < 2 * _FEWEST_OF_A_VOICE:
        return []
    f0_hz = np.array([each.f0_hz for each in voiced.values()], dtype=float)
    pitch = 12 * np.log2(f0_hz) / _SEMITONES
    points = np.column_stack([pitch, _timbres(list(voiced.values())) / _TIMBRE_DB])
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
    rooms = [Sitting.of({names[row]: voiced[names[row]] for row in rows}) for rows in groups]

    def is_another_voice(rows: Ints, room: Sitting) -> bool:
        if (room.is_noisy, room.echoes) != (rooms[0].is_noisy, rooms[0].echoes):
            # Noise and echo fill the spectrum's valleys, which leaves only the pitch to go by.
            return abs(pitch[rows].mean() - pitch[groups[0]].mean()) >= 1
        return len(rows) >= _MINORITY * len(points) or distance(groups[0], rows) >= _MINORITY_STEP

    voices = groups[:1] + [
        rows
        for rows, room in zip(groups[1:], rooms[1:], strict=True)
        if len(rows) >= _FEWEST_OF_A_VOICE and is_another_voice(rows, room)
    ]
    return [[names[row] for row in rows] for rows in voices]


def two_voices_warning(found: Mapping[str, Acoustics]) -> str | None:
    if len(voices := find_voices(found)) < 2:
        return None
    one, other = (
        f"{len(names)} sentences at about "
        f"{np.median([found[name].f0_hz or 0 for name in names]):.0f} Hz ({some_of(names)})"
        for names in voices[:2]
    )
    people = "two people or more" if len(voices) > 2 else "two people"
    cure = "A voice is made from one speaker. Listen to both, and if they differ, keep one."
    return f"the recordings sound like {people}: {one}, and {other}. {cure}"


def _timbres(found: list[Acoustics]) -> Floats:
    """Return the cosine transform of each colour, in the bands that nearly all recordings have."""
    top_hz = np.quantile([each.bandwidth_hz for each in found], 0.01)
    count = max(int(np.searchsorted(BAND_EDGES_HZ[1:], top_hz, "right")), _FEWEST_BANDS)
    colours = np.array([each.colour_db[:count] for each in found])
    return colours @ colour_basis(count)[_SMOOTH_ORDERS:].T / count
