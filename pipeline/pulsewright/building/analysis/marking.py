from pulsewright.building.analysis.closures import marks_at as marks_at  # noqa: F401  # moved
from pulsewright.building.analysis.closures import own_marks as own_marks  # noqa: F401  # moved
from pulsewright.building.analysis.pitch import own_f0 as own_f0  # noqa: F401  # moved
from pulsewright.building.analysis.pitch import own_range as own_range  # noqa: F401  # moved
