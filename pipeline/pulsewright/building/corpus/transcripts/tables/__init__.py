"""Files of many transcripts: their syntax gives rows of cells, and their content the columns."""
