# This pack only names the commonest signs. CLDR has the numbers, units and dates.
format: 1
language: ca

numbers:
  # CLDR leaves the plural out of the hundreds when more follows.
  part-numbering-cents, part-cardinal-masculine-cents: {1: s =%cardinal-masculine=}
  part-cardinal-feminine-cents: {1: s =%cardinal-feminine=}

phrases:
  plus: més

prefixes:
  l', d': ""

symbols:
  "&": i
  "+": més
  "=": igual
  "@": arrova

punctuation:
  "*": asterisc
  "#": coixinet
  ".": punt

examples:
  "599": cinc-cents noranta-nou
  Sumem 2 + 3 = 5.: Sumem dos més tres igual cinc.
  "Premeu * o #.": Premeu asterisc o coixinet.
