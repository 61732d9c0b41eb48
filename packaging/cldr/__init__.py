"""Unicode's CLDR becomes the sections of language packs, in the form that the reader uses."""
