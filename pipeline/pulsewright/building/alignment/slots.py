from pulsewright.building.alignment.lattice import backwards as backwards  # noqa: F401  # moved
from pulsewright.building.alignment.lattice import phone_slots as phone_slots  # noqa: F401  # moved
from pulsewright.building.alignment.lattice import word_slots as word_slots  # noqa: F401  # moved
