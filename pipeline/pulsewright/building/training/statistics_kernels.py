from pulsewright.building.training.hsmm_kernels import accumulate as accumulate  # noqa: F401  # moved
from pulsewright.building.training.hsmm_kernels import with_dynamics as with_dynamics  # noqa: F401  # moved
from pulsewright.building.training.tree_kernels import add_to_leaves as add_to_leaves  # noqa: F401  # moved
from pulsewright.building.training.tree_kernels import misfits as misfits  # noqa: F401  # moved
