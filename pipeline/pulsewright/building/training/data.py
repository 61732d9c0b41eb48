from pulsewright.building.training.hsmm import even_boundaries as even_boundaries  # noqa: F401  # moved
from pulsewright.building.training.statistics import Batch as Batch  # noqa: F401  # moved
from pulsewright.building.training.statistics import DURATIONS as DURATIONS  # noqa: F401  # moved
from pulsewright.building.training.statistics import Tying as Tying  # noqa: F401  # moved
from pulsewright.building.training.statistics import Utterance as Utterance  # noqa: F401  # moved
from pulsewright.building.training.statistics import states_of as states_of  # noqa: F401  # moved
from pulsewright.building.training.statistics import tally as tally  # noqa: F401  # moved
from pulsewright.building.training.statistics import untied as untied  # noqa: F401  # moved
