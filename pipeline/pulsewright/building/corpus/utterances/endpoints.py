from pulsewright.building.corpus.acoustics.endpoints import RATE as RATE  # noqa: F401  # moved
from pulsewright.building.corpus.acoustics.endpoints import span_slice as span_slice  # noqa: F401  # moved
from pulsewright.building.corpus.acoustics.endpoints import speech_span as speech_span  # noqa: F401  # moved
