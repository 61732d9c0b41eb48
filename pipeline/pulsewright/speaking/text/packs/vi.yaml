# CLDR has no word for per cent.
format: 1
language: vi

phrases:
  range: đến

units:
  "%": phần trăm

examples:
  5-7%: năm đến bảy phần trăm
