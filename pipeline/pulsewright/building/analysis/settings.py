from pulsewright.building.analysis.catalogue import Envelope as Envelope  # noqa: F401  # moved
from pulsewright.building.analysis.catalogue import FeatureSettings as FeatureSettings  # noqa: F401  # moved
from pulsewright.building.analysis.catalogue import HnrSettings as HnrSettings  # noqa: F401  # moved
from pulsewright.building.analysis.catalogue import PitchSettings as PitchSettings  # noqa: F401  # moved
from pulsewright.building.analysis.catalogue import SpectrumSettings as SpectrumSettings  # noqa: F401  # moved
