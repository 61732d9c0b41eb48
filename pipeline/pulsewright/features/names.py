"""The names of features that other code refers to."""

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
