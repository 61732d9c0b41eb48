# CLDR lacks the short forms of 14, 16 and 60, and the `de` after twenty.
format: 1
language: ro

numbers:
  cardinal-masculine: {
    14: paisprezece, 15: cincisprezece, 16: șaisprezece, 17: ">>sprezece",
    60: "șaizeci[ și >>]", 70: "<%cardinal-feminine<zeci[ și >>]",
    20000/1000: "<%cardinal-feminine< $(cardinal,few{mii}other{de mii})$[ >>]",
    20000000/1000: "<%cardinal-neuter< $(cardinal,few{milioane}other{de milioane})$[ >>]",
    20000000000/1000: "<%cardinal-neuter< $(cardinal,few{miliarde}other{de miliarde})$[ >>]",
  }
  cardinal-feminine: {
    14: paisprezece, 15: cincisprezece, 16: șaisprezece, 17: ">>sprezece",
    60: "șaizeci[ și >>]", 70: "<%cardinal-feminine<zeci[ și >>]",
  }
  cardinal-neuter: {60: "șaizeci[ și >>]", 70: "<%cardinal-feminine<zeci[ și >>]"}

# CLDR and older texts have a cedilla for the comma below.
spellings: {ş: ș, ţ: ț, Ş: Ș, Ţ: Ț}

examples:
  "64016": șaizeci și patru de mii șaisprezece
  "114000": o sută paisprezece mii
