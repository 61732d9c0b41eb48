"""This package reads and writes the .htsvoice files of hts_engine."""
