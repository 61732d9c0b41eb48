from pulsewright.building.training.forest import SparseAnswers as SparseAnswers  # noqa: F401  # moved
from pulsewright.building.training.forest import grow_regression_tree as grow_regression_tree  # noqa: F401  # moved
from pulsewright.building.training.forest import main_directions as main_directions  # noqa: F401  # moved
