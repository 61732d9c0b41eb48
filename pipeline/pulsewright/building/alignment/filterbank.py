from pulsewright.building.alignment.cepstra import Filterbank as Filterbank  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import STEPS_PER_SECOND as STEPS_PER_SECOND  # noqa: F401  # moved
from pulsewright.building.alignment.cepstra import filterbank as filterbank  # noqa: F401  # moved
