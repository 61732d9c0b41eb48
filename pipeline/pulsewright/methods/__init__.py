"""Each folder is one method of making the waveform. Both halves find it by name."""
