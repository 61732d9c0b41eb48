from pulsewright.cli.building.resynth import planned as planned  # moved
