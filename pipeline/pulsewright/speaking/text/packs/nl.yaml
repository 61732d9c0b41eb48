# CLDR has the numbers, units and dates. This pack adds the signs and the commonest abbreviations.
format: 1
language: nl

phrases:
  plus: plus
  point: punt
  range: tot

patterns:
  - {written: "{hour}(.|:)00 uur", said: "{hour} uur"}
  - {written: "{hour}(.|:){minute} uur", said: "{hour} uur {minute}"}

abbreviations:
  bijv., bv.: bijvoorbeeld
  ca.: circa
  d.w.z.: dat wil zeggen
  dhr.: de heer
  dr.: doctor
  mevr.: mevrouw
  nr.: nummer
  o.a.: onder andere
  prof.: professor
  t/m: tot en met

closing abbreviations:
  enz.: enzovoort
  etc.: et cetera

symbols:
  "&": en
  "+": plus
  "=": is
  "@": apenstaartje

punctuation:
  ".": punt
  "*": sterretje
  "#": hekje

examples:
  Anna & Piet weten dat 2 + 3 = 5.: Anna en Piet weten dat twee plus drie is vijf.
  Om 14.30 uur.: Om veertien uur dertig.
  Neem bijv. 4-6 appels.: Neem bijvoorbeeld vier tot zes appels.
