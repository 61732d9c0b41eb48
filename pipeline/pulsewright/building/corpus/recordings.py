from pulsewright.building.corpus.manifest import read_entries as read_entries  # noqa: F401  # moved
