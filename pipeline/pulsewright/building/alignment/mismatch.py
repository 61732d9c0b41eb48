from pulsewright.building.alignment.verification import mismatches as mismatches  # noqa: F401  # moved
