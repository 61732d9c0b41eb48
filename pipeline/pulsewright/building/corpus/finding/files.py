from pulsewright.building.corpus.findings import place as place  # noqa: F401  # moved
