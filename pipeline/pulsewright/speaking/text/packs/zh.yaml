# CLDR has a circle for zero, which is a digit and no word.
format: 1
language: zh

spellings: {〇: 零}

examples:
  "0": 零
