"""Natural glottal pulses drive a filter for the vocal tract (Raitio et al. 2011)."""

EXCITATIONS = {"single-pulse": "single:SinglePulse", "pulse-library": "library:PulseLibrary"}
TRAINERS = {
    "single-pulse": "training.trainers:SinglePulseTrainer",
    "pulse-library": "training.trainers:PulseLibraryTrainer",
}
VOCODERS = {"single-pulse": "vocoder:SinglePulse", "pulse-library": "vocoder:PulseLibrary"}
