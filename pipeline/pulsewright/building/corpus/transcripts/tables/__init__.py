"""These modules read files of many transcripts. Syntax gives the rows, and content the columns."""
