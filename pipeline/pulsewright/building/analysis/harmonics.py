from pulsewright.building.analysis.glottal import Harmonics as Harmonics  # noqa: F401  # moved
