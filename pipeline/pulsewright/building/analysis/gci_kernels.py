from pulsewright.building.analysis.periods_kernels import chain_scores as chain_scores  # noqa: F401  # moved
from pulsewright.building.analysis.periods_kernels import repeats as repeats  # noqa: F401  # moved
