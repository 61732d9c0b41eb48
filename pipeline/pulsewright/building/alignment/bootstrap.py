from pulsewright.building.alignment.guessing import by_sounds as by_sounds  # noqa: F401  # moved
from pulsewright.building.alignment.guessing import english_stand_ins as english_stand_ins  # noqa: F401  # moved
