"""The engine makes speech from labels: first durations, then trajectories, then the waveform."""
