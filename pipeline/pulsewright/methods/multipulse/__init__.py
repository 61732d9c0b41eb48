"""A sparse sequence for each cluster replaces the noise in voiced speech (Maia et al. 2011)."""

EXCITATIONS = {
    "multipulse": "excitation:Multipulse",
    "multipulse-paper": "excitation:PapersMultipulse",
}
TRAINERS = {
    "multipulse": "training.trainer:MultipulseTrainer",
    "multipulse-paper": "training.trainer:PapersMultipulseTrainer",
}
