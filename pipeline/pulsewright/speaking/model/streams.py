"""These are the names of the streams and other features, and the sizes that are fixed."""

SPECTRUM = "mcep"
PITCH = "lf0"
HNR = "hnr"
ENERGY = "energy"
HARMONICS = "harmonics"
SOURCE = "source-lsf"
TRACT = "tract-lsf"
EPOCHS = "epochs"
"""This holds the polarity, and then the sample index of each glottal closure."""
RESIDUAL = "residual"
"""This is what the inverse filter leaves of each sample."""
PHONES = "phones"
"""Each frame has its phone's code, and the number of its state in the utterance."""
NOT_STREAMS = (EPOCHS, RESIDUAL, PHONES)
SHARPENING = "sharpening"
"""The chosen variance adds these mel-cepstra to the likeliest ones. They sharpen `tract-lsf`."""
GAIN = "gain"
"""The waveform is made louder by so many dB, as SSML asks, and to keep fast speech clear."""
# Stored voices have streams of these sizes, which describe the glottal source.
SOURCE_ORDER = 20
HARMONIC_COUNT = 10
