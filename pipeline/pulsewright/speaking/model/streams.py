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
PHONES = "phones"
"""For each frame, its phone's code and the number of its state in the utterance."""
NOT_STREAMS = (EPOCHS, RESIDUAL, PHONES)
SHARPENING = "sharpening"
"""The mel-cepstra that the chosen variance adds to the most likely ones, for `tract-lsf`."""


SOURCE_ORDER = 20
HARMONIC_COUNT = 10
