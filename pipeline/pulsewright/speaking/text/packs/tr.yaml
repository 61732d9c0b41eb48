# CLDR does not tell that a full stop marks an ordinal.
format: 1
language: tr

patterns:
  - {written: "{whole 1-999}.", said: "{whole:ordinal}", before: "{lower}"}

examples:
  3. kat: üçüncü kat
