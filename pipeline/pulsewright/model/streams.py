"""The names of the streams and other features, and the sizes that are fixed."""

SPECTRUM = "mcep"
PITCH = "lf0"
HNR = "hnr"
ENERGY = "energy"
HARMONICS = "harmonics"
SOURCE = "source-lsf"
TRACT = "tract-lsf"
EPOCHS = "epochs"
"""The polarity, then each closure's sample index."""
RESIDUAL = "residual"
"""What the inverse filter leaves of each sample."""
NOT_STREAMS = (EPOCHS, RESIDUAL)


SOURCE_ORDER = 20
HARMONIC_COUNT = 10
