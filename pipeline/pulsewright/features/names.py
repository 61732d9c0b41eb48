"""The names of features that other code refers to."""

SPECTRUM = "mcep"
PITCH = "lf0"
EPOCHS = "epochs"
"""The one feature that is no stream of frames: the polarity, then each closure's sample index."""
