# CLDR has a Latin letter in the word for one.
format: 1
language: be

numbers:
  cardinal-masculine: {1: адзін}

examples:
  "21": дваццаць адзін
