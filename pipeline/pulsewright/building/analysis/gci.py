from pulsewright.building.analysis.closures import find_gcis as find_gcis  # noqa: F401  # moved
from pulsewright.building.analysis.closures import steadied as steadied  # noqa: F401  # moved
