"""The .htsvoice files of hts_engine: reading them, and exporting to them."""
