from pulsewright.building.training.monophones import learn_classes as learn_classes  # noqa: F401  # moved
