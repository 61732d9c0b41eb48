# CLDR has the zero of telephone numbers, and no word for per cent.
format: 1
language: ko

numbers:
  numbering: {0: 영}

units:
  "%": 퍼센트

examples:
  5%: 오 퍼센트
  "0.5": 영 점 오
