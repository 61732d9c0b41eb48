from pulsewright.building.training.adaptation.ensembles import widened_for_new_sentences as widened_for_new_sentences  # noqa: F401  # moved
from pulsewright.building.training.adaptation.ensembles import with_steadier_variances as with_steadier_variances  # noqa: F401  # moved
