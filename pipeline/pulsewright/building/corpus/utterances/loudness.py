from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS as STEP_SECONDS  # noqa: F401  # moved
from pulsewright.building.corpus.acoustics.endpoints import is_loud as is_loud  # noqa: F401  # moved
from pulsewright.building.corpus.acoustics.endpoints import loud_spans as loud_spans  # noqa: F401  # moved
