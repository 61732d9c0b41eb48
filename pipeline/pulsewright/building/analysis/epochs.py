from pulsewright.building.analysis.closures import find_epochs as find_epochs  # noqa: F401  # moved
from pulsewright.building.analysis.closures import polarity as polarity  # noqa: F401  # moved
