"""The vocoder `uniform`, and the baseline that its paper compares it with."""
