"""This package reads and writes voice files: our .pwv, and the .htsvoice of HTS."""
