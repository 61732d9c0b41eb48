"""Speech analysis measures F0, mel-cepstra, HNR, polarity, GCIs and the glottal source."""
