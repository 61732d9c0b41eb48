from pulsewright.building.corpus.findings import said_once as said_once  # noqa: F401  # moved
