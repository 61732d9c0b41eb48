"""Voiced and unvoiced periods are made in the same way (Cabral 2013)."""

EXCITATIONS = {"uniform": "excitation:Uniform"}
TRAINERS = {"uniform": "training.prototypes:UniformTrainer"}
VOCODERS = {"uniform": "vocoder.uniform:Uniform", "lpc-hnm": "vocoder.lpc_hnm:LpcHnm"}
