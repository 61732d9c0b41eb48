"""The first step of a check finds the corpus's files and names its recordings."""
