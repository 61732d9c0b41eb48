# CLDR misspells seven, and the words for hundreds and millions.
format: 1
language: is

numbers:
  cardinal-masculine:
    7: sjö
    100: <%cardinal-neuter< hundrað>%part-rest>
    200: <%cardinal-neuter< hundruð>%part-rest>
    1000: <%cardinal-neuter< þúsund>%part-rest>
    1000000: ein milljón>%part-rest>
    2000000: <%cardinal-feminine< $(cardinal,one{milljón}other{milljónir})$>%part-rest>
    1000000000: einn milljarður>%part-rest>
    2000000000: << $(cardinal,one{milljarður}other{milljarðar})$>%part-rest>
  cardinal-neuter:
    100: << hundrað[ og >>]
    200: << hundruð[ og >>]
  cardinal-feminine:
    100: <%cardinal-neuter< hundrað[ og >>]
    200: <%cardinal-neuter< hundruð[ og >>]
  # Only the last word of a number has `og` before it.
  part-rest: {0: "", 1: " og =%numbering=", 20: ">%part-and> =%numbering=", 100: " =%numbering="}
  part-and: {0: " og", 1: ""}

examples:
  "130": eitt hundrað og þrjátíu
  "207": tvö hundruð og sjö
  "2000024": tvær milljónir tuttugu og fjórir
