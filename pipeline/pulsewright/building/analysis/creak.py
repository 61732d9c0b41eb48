from pulsewright.building.analysis.pitch import speech_f0 as speech_f0  # noqa: F401  # moved
from pulsewright.building.analysis.pitch import with_creak_voiced as with_creak_voiced  # noqa: F401  # moved
