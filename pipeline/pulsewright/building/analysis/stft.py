from pulsewright.building.analysis.spectrum import frame_spectra as frame_spectra  # noqa: F401  # moved
