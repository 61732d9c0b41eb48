"""A language is data: what Unicode's CLDR says of it, and the packs that add to that."""
