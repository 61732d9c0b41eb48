# CLDR misspells 60 and 80, and puts "one" before a hundred and a thousand.
format: 1
language: az

numbers:
  cardinal:
    60: altmış[ >>]
    80: səksən[ >>]
    100: yüz[ >>]
    200: << yüz[ >>]
    1000: min[ >>]
    2000: << min[ >>]
  ordinal:
    80: səksən>%part-inci>
    100: yüz>%part-uncu2>
    200: <%cardinal< yüz>%part-uncu2>
    1000: min>%part-inci>
    2000: <%cardinal< min>%part-inci>

examples:
  "1168": min yüz altmış səkkiz
  "80": səksən
