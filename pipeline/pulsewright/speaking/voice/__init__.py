"""The voice files: our .pwv, and the .htsvoice of HTS."""
