"""The first step of a check finds the files of a corpus, and learns their names."""
