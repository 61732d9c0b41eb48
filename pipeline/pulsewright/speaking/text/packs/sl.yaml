# CLDR puts the tens before the ones, and has "sixth" for 600.
format: 1
language: sl

numbers:
  cardinal-masculine:
    20: "[>>in]dvajset"
    30: "[>>in]<<deset"
    600: šeststo[ >>]
    3000: << tisoč[ >>]
    3000000: << milijone[ >>]
    3000000000: << milijarde[ >>]

examples:
  "3682": tri tisoč šeststo dvainosemdeset
  "21": enaindvajset
