from pulsewright.building.analysis.catalogue import Envelope as Envelope  # noqa: F401  # moved
from pulsewright.building.analysis.glottal import LONG_FRAME_MS as LONG_FRAME_MS  # noqa: F401  # moved
from pulsewright.building.analysis.glottal import flow_derivative as flow_derivative  # noqa: F401  # moved
from pulsewright.building.analysis.glottal import rough_flow_derivative as rough_flow_derivative  # noqa: F401  # moved
from pulsewright.building.analysis.glottal import tract_lsf as tract_lsf  # noqa: F401  # moved
