"""Each period is made in the frequency domain, with the speaker's own phase."""

EXCITATIONS = {"mixed-phase": "excitation:MixedPhase"}
TRAINERS = {"mixed-phase": "training.trainer:MixedPhaseTrainer"}
GRAPHS = {"mixed-phase": "graph:render"}
