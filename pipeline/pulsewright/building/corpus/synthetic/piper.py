from pulsewright.building.corpus.synthetic import PiperVoiceName as PiperVoiceName  # noqa: F401  # moved
from pulsewright.building.corpus.synthetic import make_synthetic_corpus as make_synthetic_corpus  # noqa: F401  # moved
from pulsewright.building.corpus.synthetic import read_aloud as read_aloud  # noqa: F401  # moved
