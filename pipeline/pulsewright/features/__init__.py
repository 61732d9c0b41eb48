"""What is measured in a recording: pitch, spectrum, noisiness, polarity and epochs."""
