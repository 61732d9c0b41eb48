"""Unit selection speaks from stretches of the recordings, which are stored in three ways."""

EXCITATIONS = {
    "units-psola": "renderers:PsolaUnits",
    "units-frequency-mixed": "renderers:FrequencyMixedUnits",
    "units-events": "renderers:EventUnits",
}
TRAINERS = {
    "units-psola": "training.trainer:PsolaTrainer",
    "units-frequency-mixed": "training.trainer:FrequencyMixedTrainer",
    "units-events": "training.trainer:EventsTrainer",
}
