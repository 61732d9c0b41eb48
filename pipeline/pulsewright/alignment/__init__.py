"""Finding text in speech, with phone models that are learned from that speech alone."""
