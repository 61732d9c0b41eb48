# CLDR has the numbers and units. This pack adds the signs, the hryvnia and the commonest abbreviations.
format: 1
language: uk

phrases:
  plus: плюс
  point: крапка

currencies:
  UAH: {name: "гривня, гривні, гривень, гривні", part: "копійка, копійки, копійок, копійки"}
  грн, грн.: {same as: UAH}

agreement:
  - {form: feminine, count: one, before: "гривня, копійка, тисяча, година, хвилина, секунда, тонна"}

abbreviations:
  вул.: вулиця
  напр.: наприклад
  №: номер

closing abbreviations:
  і т. д.: і так далі
  та ін.: та інше

symbols:
  "&": і
  "+": плюс
  "=": дорівнює
  "@": равлик

punctuation:
  ".": крапка
  "*": зірочка
  "#": решітка

examples:
  3 + 4 = 7: три плюс чотири дорівнює сім
  Квиток № 5 коштує 22 грн.: Квиток номер пʼять коштує двадцять дві гривні.
