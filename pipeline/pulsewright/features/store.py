"""Feature files: one feature of one shard's recordings."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays


def write_features(path: Path, feature: str, by_id: Arrays) -> None:
    arrays = {str(number): array for number, array in enumerate(by_id.values())}
    write_archive(path, arrays, {"feature": feature, "ids": list(by_id)})


def read_features(paths: Iterable[Path]) -> dict[str, Arrays]:
    """For each feature in the files, its arrays by recording id."""
    features: dict[str, Arrays] = defaultdict(dict)
    for path in paths:
        header = read_header(path)
        features[header["feature"]].update(
            zip(header["ids"], read_arrays(path).values(), strict=True)
        )
    return dict(features)
