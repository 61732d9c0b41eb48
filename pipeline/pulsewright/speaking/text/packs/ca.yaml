# This pack only names the commonest signs. CLDR has the numbers, units and dates.
format: 1
language: ca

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
  Sumem 2 + 3 = 5.: Sumem dos més tres igual cinc.
  "Premeu * o #.": Premeu asterisc o coixinet.
