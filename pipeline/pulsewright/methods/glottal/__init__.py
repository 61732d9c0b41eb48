"""Natural glottal pulses drive a filter for the vocal tract (Raitio et al. 2011)."""

EXCITATIONS = {"single-pulse": "excitation:SinglePulse", "pulse-library": "excitation:PulseLibrary"}
TRAINERS = {
    "single-pulse": "training.trainer:SinglePulseTrainer",
    "pulse-library": "training.trainer:PulseLibraryTrainer",
}
VOCODERS = {"single-pulse": "vocoder:SinglePulse", "pulse-library": "vocoder:PulseLibrary"}
