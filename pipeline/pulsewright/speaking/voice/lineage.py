from pulsewright.speaking.voice.data import lineage as lineage  # noqa: F401  # moved
from pulsewright.speaking.voice.data import model_digest as model_digest  # noqa: F401  # moved
