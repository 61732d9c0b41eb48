"""A feature file holds one feature of one shard's recordings."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, offsets


def write_features(path: Path, feature: str, by_id: Arrays) -> None:
    pieces = list(by_id.values())
    arrays = {"values": np.concatenate(pieces), "offsets": offsets([*map(len, pieces)])}
    write_archive(path, arrays, {"feature": feature, "ids": list(by_id)})


def read_features(paths: Iterable[Path]) -> dict[str, Arrays]:
    """Return the arrays of each feature in the files, by recording id."""
    features: dict[str, Arrays] = defaultdict(dict)
    for path in paths:
        header, arrays = read_header(path), read_arrays(path)
        pieces = np.split(arrays["values"], arrays["offsets"][1:-1])
        features[header["feature"]].update(zip(header["ids"], pieces, strict=True))
    return dict(features)
