"""Unit selection speaks from stretches of the recordings, which are stored in three ways."""

EXCITATIONS = {
    "units-psola": "psola:PsolaUnits",
    "units-frequency-mixed": "frequency_mixed:FrequencyMixedUnits",
    "units-events": "events:EventUnits",
}
TRAINERS = {
    "units-psola": "training.waveforms:PsolaTrainer",
    "units-frequency-mixed": "training.product_codes:FrequencyMixedTrainer",
    "units-events": "training.event_sequences:EventsTrainer",
}
