from pulsewright.building.alignment.guessing import by_lengths as by_lengths  # noqa: F401  # moved
from pulsewright.building.alignment.spotting import Found as Found  # noqa: F401  # moved
