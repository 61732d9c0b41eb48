"""Giving each recording an id, which names its samples and its alignment."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from pulsewright.base.folders import id_of
from pulsewright.building.corpus.finding.files import Files


def assign_ids(found: Sequence[Files], folder: Path) -> dict[Path, str]:
    """A recording's name without its extension; where several have it, with their folders."""
    counts = Counter(id_of(files.audio) for files in found if files.is_described)
    ids, taken = {}, {name for name, count in counts.items() if count == 1}
    for files in found:
        name = id_of(path := files.audio)
        if counts[name] > files.is_described:
            name = "_".join([*path.parent.relative_to(folder).parts, name])
            while name in taken:
                name += "_"
            taken.add(name)
        ids[path] = name
    return ids
