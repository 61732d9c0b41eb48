"""Each cluster has a filter for its pulses and one for its noise (Maia et al. 2007)."""

EXCITATIONS = {"state-filter": "white:StateFilter", "state-filter-coloured": "coloured:Coloured"}
TRAINERS = {
    "state-filter": "training.trainers:StateFilterTrainer",
    "state-filter-coloured": "training.trainers:ColouredTrainer",
}
