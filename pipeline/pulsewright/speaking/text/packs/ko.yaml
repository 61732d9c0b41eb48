# CLDR has the zero of telephone numbers.
format: 1
language: ko

numbers:
  numbering: {0: 영}

examples:
  "0.5": 영 점 오
