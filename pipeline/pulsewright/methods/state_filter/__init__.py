"""Each cluster has a filter for its pulses and one for its noise (Maia et al. 2007)."""

EXCITATIONS = {
    "state-filter": "excitation:StateFilter",
    "state-filter-coloured": "excitation:Coloured",
}
TRAINERS = {
    "state-filter": "training.trainer:StateFilterTrainer",
    "state-filter-coloured": "training.trainer:ColouredTrainer",
}
