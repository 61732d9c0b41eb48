"""Speech analysis: F0, mel-cepstra, HNR, polarity, GCIs and glottal inverse filtering."""
