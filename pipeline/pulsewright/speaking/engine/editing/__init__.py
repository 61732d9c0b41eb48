"""A program may take the parameters of a whole speech, change them, and have them spoken."""
