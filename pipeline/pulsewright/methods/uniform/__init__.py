"""Voiced and unvoiced periods are made in the same way (Cabral 2013)."""

EXCITATIONS = {"uniform": "excitation:Uniform"}
TRAINERS = {"uniform": "training.trainer:UniformTrainer"}
VOCODERS = {"uniform": "vocoder:Uniform", "lpc-hnm": "vocoder:LpcHnm"}
