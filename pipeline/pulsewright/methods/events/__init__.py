"""Speech is a sequence of singular, periodic and noise events (Galas and Rodet 1990)."""

EXCITATIONS = {"events": "excitation:Events"}
TRAINERS = {"events": "training.trainer:EventsTrainer"}
VOCODERS = {"events": "vocoder:Events"}
